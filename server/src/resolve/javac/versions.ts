/** JDK-8271623: from this target, an enclosing instance that is never used is not stored. */
export const OMITS_UNUSED_OUTER = 18;

/**
 * JDK-8334037 and JDK-8336492: from this compiler, a class captures every outer variable that it uses itself.
 * Before it, a variable of a method further out was reached through the enclosing instance.
 */
export const CAPTURES_DIRECTLY = 24;

/** From this compiler until it captures directly, any class in a constructor captures that constructor's hidden parameters. */
export const CAPTURES_PARAMETERS = 22;

/** JDK-8064464: from this compiler, a branch that can never run is compiled all the same if it declares a class. */
export const KEEPS_DEAD_CLASSES = 22;

/** Inside a lambda, javac 8 and 11 move a class's fields of generic type behind the others, and 17 does not. */
export const MOVES_GENERIC_FIELDS = { measuredUntil: 11, goneBy: 17 };

/** Where these agree on a class, so do the compilers between them and those behind the last. */
export const REPRESENTATIVE = [8, 11, 17, 21, 25];
