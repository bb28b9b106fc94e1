import { afterAll } from "vitest";
import { closeAll } from "./resources.js";

afterAll(closeAll);
