package org.asterixjedi.internal.adm;

/** A record has declared fields that its static type does not name. Reading on would give a wrong distance. */
public final class UnreadableValueException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnreadableValueException() {
        super("AsterixDB passed an object without its field names. It does so for a list of mixed items that is"
                + " written out in WHERE or ON, such as [{\"a\": 1}, 2]; pass the list as a $parameter.");
    }
}
