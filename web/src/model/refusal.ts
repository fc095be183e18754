/** An edit that cannot be made, worded for the user. The study stays as it was. */
export class Refusal extends Error {
  override name = "Refusal";
}
