package example.lostcustomers;

import java.util.Locale;
import org.balkline.BalkingQueue;
import org.balkline.PhaseType;
import org.balkline.Solution;
import org.balkline.Solver;

/** Solves the paper's main example, and says which back end ran. */
public final class LostCustomers {
    private LostCustomers() {}

    public static void main(String[] args) {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(100)
                .arrivalRate(1.5)
                .service(PhaseType.ofMeanAndCv(1, 1))
                .joinProbability(n -> Math.max(1 - n / 50.0, 0))
                .build();
        Solution day = Solver.create().givenJoined(queue, 100);
        System.out.printf(Locale.ROOT, "%.2f balked (%s)%n", day.atHorizon().balked().mean(), day.backend());
    }
}
