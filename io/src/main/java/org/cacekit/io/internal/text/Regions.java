package org.cacekit.io.internal.text;

import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cacekit.api.DataException;
import org.cacekit.common.Workers;

/**
 * Lets threads share the first pass. Each region of the file is split on the guess that the line feed before it ends a
 * row. It counts only if the rows before it do end there; else, and at any fault, it is split again in its turn.
 */
final class Regions {
    private static final int CHUNKS = 16;

    /** Where no line feed comes so soon, the region before goes on. */
    private static final int LONGEST_LOOK = 1 << 15;

    private Regions() {}

    static Splitter.Split split(Text text, FileChannel file, Layout layout, int chunkBytes, Workers workers) {
        Window window = new Window();
        List<Long> starts = starts(text, file, layout.start(), chunkBytes, window);
        Map<Thread, Window> windows = new ConcurrentHashMap<>();
        List<Optional<Splitter>> guessed = new ArrayList<>();
        workers.run(
                starts.size() - 1,
                r -> {
                    Window own = windows.computeIfAbsent(Thread.currentThread(), thread -> new Window());
                    Splitter region = new Splitter(text, layout, own, starts.get(r), 0);
                    try {
                        region.advance(file, starts.get(r + 1), chunkBytes);
                        return Optional.of(region);
                    } catch (DataException wordedInItsTurn) {
                        return Optional.<Splitter>empty();
                    }
                },
                guessed::add);

        Splitter whole = new Splitter(text, layout, window, layout.start(), layout.startLine());
        for (int r = 0; r < guessed.size(); r++) {
            Splitter region = guessed.get(r).orElse(null);
            if (region != null && whole.goesOnAt(starts.get(r))) {
                whole.append(region);
            } else {
                whole.advance(file, starts.get(r + 1), chunkBytes);
            }
        }
        return whole.split();
    }

    /** Returns where each region starts, whatever the number of threads, and then the end of the text. */
    private static List<Long> starts(Text text, FileChannel file, long first, int chunkBytes, Window window) {
        List<Long> starts = new ArrayList<>(List.of(first));
        long step = (long) CHUNKS * chunkBytes;
        int look = Math.min(chunkBytes, LONGEST_LOOK);
        for (long near = first + step; near + look < text.end(); near += step) {
            window.load(file, near, look);
            int at = 0;
            while (window.bytes[at] != '\n') {
                at++;
            }
            if (at < look) {
                starts.add(near + at + 1);
            }
        }
        starts.add(text.end());
        return starts;
    }
}
