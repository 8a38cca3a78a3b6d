package org.balkline.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkersTest {
    @Test
    @Timeout(60)
    void itemsRunSideBySideAndShareTheThreads() {
        Phaser meeting = new Phaser(2);
        Map<String, Integer> threads = new ConcurrentHashMap<>();
        Workers.run(List.of("a", "b"), 4, (item, share) -> {
            meeting.arriveAndAwaitAdvance();
            threads.put(item, share);
        });
        assertThat(threads).isEqualTo(Map.of("a", 2, "b", 2));
    }

    @Test
    void anExceptionReachesTheCaller() {
        RuntimeException full = new IllegalStateException("disk full");
        assertThatThrownBy(() -> Workers.run(List.of("a", "b"), 2, (item, share) -> {
                    throw full;
                }))
                .isSameAs(full);
    }
}
