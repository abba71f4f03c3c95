package dev.rolandic.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.InputException;
import dev.rolandic.TestFile;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Xml;
import dev.rolandic.recording.Event;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedTableTest {
    private static final String EVENTS = "onset,duration,trial_type\n1.125,n/a,007\n20.1,0.5,größe\n";

    private static List<Event> read(byte[] bytes) {
        return EventTable.read(new TestFile("events.csv", bytes), Optional.empty());
    }

    @Test
    void everyWayOfSavingGivesTheSameEvents() {
        Saved.everyWay(EVENTS)
                .forEach((way, bytes) -> assertThat(read(bytes))
                        .as(way)
                        .containsExactly(new Event(1.125, 0, "007"), new Event(20.1, 0.5, "größe")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "onset;label/1.234,5;a|1234.5",
                "onset,label/\"1,234.5\",a|1234.5",
                "onset;label/1 234,5;a|1234.5",
                "onset;label/1,234;a|1.234",
                "Onset (s),label/1.234,a|1.234",
                "onset;label/1.234;a/2.5;b|1.234"
            })
    void separatorsAreToldFromTheValueTheColumnOrTheKindOfFile(String text, double onset) {
        assertThat(read(text.replace('/', '\n').getBytes(UTF_8)).get(0).onsetSeconds())
                .isEqualTo(onset);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            onset;label/1.234;a/2,5;b    | line 2: onset: "1.234" could be a decimal or a number in the thousands
            onset,label//"1,234",a       | line 3: onset: "1,234" could be
            onset,label/1,5,a            | line 2: it has more cells than the header
            onset,label/1 s,a            | "1 s" is not a number
            onset,label/1,"a/2,b/3,c     | a quotation mark is not closed
            onset (ms),label/1,a         | no header line was found
            onset,label,Onset/1,a,2      | two columns are both headed onset
            """)
    void whatIsAmbiguousIsRefusedWithItsCause(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n').getBytes(UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("events.csv", message);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,Заикание", "GBK,口吃", "Shift_JIS,吃音あり"})
    void aCodePageThatCannotBeToldIsRefused(String encoding, String label) {
        assertThatThrownBy(() -> read(("onset,label\n1," + label).getBytes(Charset.forName(encoding))))
                .hasMessageContainingAll("line 2", "Save the file as UTF-8");
    }

    @Test
    void aNumberThatExcelTurnedIntoADateIsRefused() {
        assertThatThrownBy(() -> read(Saved.workbook("onset,label\n45000,a\n")))
                .hasMessageContainingAll("line 4", "date or time");
    }

    @Test
    void xmlWithAnExternalEntityIsRefused() {
        assertThatThrownBy(() -> Xml.parse(
                        "a.xml", "<!DOCTYPE a [<!ENTITY e SYSTEM 'neighbour.txt'>]><a>&e;</a>".getBytes(UTF_8)))
                .hasMessageContainingAll("a.xml", "DOCTYPE");
    }

    @Test
    void damagedTablesEndInAValueOrAMessage() {
        for (byte[] bytes : List.of(EVENTS.getBytes(UTF_8), Saved.workbook(EVENTS))) {
            Damage.endsInAValueOrAMessage(
                    new TestFile("sample.csv", bytes),
                    file -> assertThat(EventTable.read(file, Optional.empty())).hasSizeLessThan(9));
        }
    }

    private static List<String> column(String text, String name) {
        TypedTable.Heading heading = TypedTable.Heading.of(name);
        return TypedTable.read(new TestFile("table.txt", text.replace('/', '\n').getBytes(UTF_8)), heading)
                .lines()
                .stream()
                .map(line -> line.text(heading).orElse("").replace('\n', '/'))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,word,code/4,\"Oh,a/5,my,b/6,dear\",c/7,no,d",
                "id,word,code/4,\"Oh,a/5,my,b/6,dear,c/7,no,d",
                "id,word,code/4, \"Oh, a/5, my, b/6, dear\", c/7, no, d",
                "id,code,word/4,a,\"Oh/5,b,my\"/6,c,\"well/7,d,\"no\"",
                "id,code,word/S4,a,\"/S5,b,\"/S6,c,5\" disk/S7,d,\"No\" he said",
                "word,code,id/\"Oh,a,4//my,b,5/dear\",c,6/no,d,7",
                "id,code,word,note/4,a,\"Oh/5,b,my/6,c,dear\"/7,d",
                "id,code,word/4,a,\"Oh/5\",b,my/6,c,dear/7,d,no",
                "\"My study/id,code,word/4,a,Oh/5,b,my\"/6,c,dear/7,d,no"
            })
    void aStrayQuotationMarkSwallowsNoRow(String table) {
        for (char delimiter : new char[] {',', ';', '\t'}) {
            assertThat(column(table.replace(',', delimiter), "code"))
                    .as("with %s", delimiter)
                    .containsExactly("a", "b", "c", "d");
        }
    }

    @Test
    void strayMarksStayInTheirCellsAndJoinNoColumns() {
        assertThat(column("name\tword/ann\t\"Oh/bob\tdear\"/cy\t\"no", "word"))
                .containsExactly("\"Oh", "dear\"", "\"no");
        assertThat(column("first\tlast\tcode/\"Oh\tdear\"\t7", "code")).containsExactly("7");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "id,note/1,\"slow/tired\"/2,fine|slow/tired",
                "id,note/1,\"slow, tired/2, or 3 breaks\"/2,fine|slow, tired/2, or 3 breaks",
                "id,note/1,\"C3,C4/F3,F4\"/2,fine|C3,C4/F3,F4",
                "id,age,note,x,y/1,2,\"said \"\"no\"\"//twice\",5,6/2,3,fine,5,6|said \"no\"//twice",
                "id,\"age/(years)\",note/1,2,\"a,b\"/2,3,fine|a,b",
                "id\tnote\tx/1\t\"a\tb\"\t5/2\tfine\t6|a b",
                "id\tnote/1\t\"slow/tired\"/2\tfine|slow/tired"
            })
    void aProperlyQuotedCellKeepsItsDelimitersAndLines(String table, String note) {
        assertThat(column(table, "note")).containsExactly(note, "fine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"name,note/ann,\"Oh/bob,dear\"", "name,first,note/ann,\"Oh,dear\""})
    void marksThatCouldBeEitherAreRefused(String table) {
        assertThatThrownBy(() -> column(table, "note"))
                .hasMessageContainingAll("table.txt, line 2", "quotation mark", "Remove it");
    }
}
