/** The attributes of HTML that hold one address. */
export const ADDRESS_ATTRIBUTES = ["href", "src", "poster"];
