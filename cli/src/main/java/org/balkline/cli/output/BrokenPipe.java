package org.balkline.cli.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;

/** Tells a write that failed because the reader has gone, as {@code head} does, from other failed writes. */
public final class BrokenPipe {
    private BrokenPipe() {}

    /** Java gives only the system's message, which is in the user's language. So break a pipe, and compare. */
    public static boolean caused(IOException failure) {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException sample) {
            return sample.getMessage() != null && sample.getMessage().equals(failure.getMessage());
        }
    }
}
