import { mount } from "./shell/mount";

mount(<a href="/playground">Open the playground</a>);
