package org.balkline.cli.option;

import java.math.BigDecimal;
import org.balkline.scenario.input.BadInput;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a share as a number or as a percentage. Its range is for the library to check. */
public final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String typed) {
        String text = typed.strip();
        try {
            return text.endsWith("%")
                    ? new BigDecimal(text.substring(0, text.length() - 1).strip())
                            .scaleByPowerOfTen(-2)
                            .doubleValue()
                    : new BigDecimal(text).doubleValue();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new TypeConversionException(BadInput.quote(typed) + " is not a share, such as 0.8 or 80%");
        }
    }
}
