import { observeJvm } from "../compat/probes/jvm";
import { holdToReleases } from "../compat/releases";

holdToReleases("verifier", observeJvm);
