package org.cacekit.cli.internal.serve;

import org.cacekit.api.CacekitException;

/** A request does not follow the protocol, which is the fault of the client and not of its user. */
final class ProtocolException extends CacekitException {
    private static final long serialVersionUID = 1L;

    ProtocolException(String message) {
        super(message, null);
    }
}
