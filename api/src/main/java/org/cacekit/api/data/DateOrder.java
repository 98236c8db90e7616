package org.cacekit.api.data;

/** The order of the parts in a date such as 01/02/03. A year of four digits that comes first needs no telling. */
public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY,
    /** Year, month, day. */
    YMD
}
