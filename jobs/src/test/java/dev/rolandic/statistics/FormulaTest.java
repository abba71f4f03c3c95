package dev.rolandic.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.InputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expansions are those of R's terms(). */
class FormulaTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '#', textBlock = """
            ~ group * session + age   | ~ group + session + age + group:session
            (a + b) * c               | ~ a + b + c + a:c + b:c
            ~ (a + b + c)^2 - b:a     | ~ a + b + c + a:c + b:c
            ~ 1                       | ~ 1
            ~ 1 + a + A               | ~ a
            ~ `Count quality` + Age   | ~ Count quality + Age
            ~ Recording year × SSI-4  | ~ Recording year + SSI-4 + Recording year:SSI-4
            ~ `age (years)` + C(dose) | ~ age (years) + dose
            """)
    void expandsAsRDoes(String text, String expanded) {
        assertThat(Formula.parse(text).describe()).isEqualTo(expanded);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            power ~ age           @ left side
            ~ age + (1 | subject) @ random effects
            ~ log(age)            @ cannot be computed
            ~ age^2               @ squares nothing
            ~ 0 + group           @ has an intercept
            ~ group - 1           @ has an intercept
            ~ group +             @ ends too early
            ~ (group              @ ends too early
            ~ group / site        @ cannot have /
            ~ a*b*c*d*e*f*g*h     @ over 64 terms
            """)
    void refusesWhatItWouldMisread(String text, String cause) {
        assertThatThrownBy(() -> Formula.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
