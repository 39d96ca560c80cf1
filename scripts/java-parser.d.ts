export * from "../node_modules/java-parser/api";
