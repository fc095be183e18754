import type { JSX } from "preact";
import { baseAddress, isHosted, nameAddress, namedAddress } from "../links/address";
import { TextField } from "./controls/fields";

/** Asks where links should point, when this page is only a file. */
export function AddressField(): JSX.Element | null {
  if (isHosted) return null;
  return (
    <TextField
      label="Address of a hosted copy of Credence"
      placeholder="https://example.org/credence/"
      hint="This page is a file on your computer, so links need an address that others can open."
      value={namedAddress.value}
      invalid={namedAddress.value !== "" && baseAddress() === ""}
      onChange={nameAddress}
    />
  );
}
