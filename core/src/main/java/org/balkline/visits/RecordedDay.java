package org.balkline.visits;

import java.util.List;
import org.balkline.ServiceLog.Visit;

/** A day as it was given. The API's {@code ServiceLog.Builder.day} documents each value. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RecordedDay(String label, String profile, double[] edges, List<Visit> visits) {}
