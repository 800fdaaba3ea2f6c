using System.Globalization;
using System.Text;
using Ipdsp.Core.Formats;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>Every ordinary way of saving a sheet gives the clean file's instance.</summary>
public sealed class SavedSheetTests
{
    private const string Header = "id,x,y,demand,processing_time";

    private static readonly string Clean = Written(Sheet(Orders));

    private static readonly Dictionary<string, Func<string, string>> Ways = new()
    {
        ["Windows line ends"] = text => text.With("\n", "\r\n"),
        ["old Mac line ends"] = text => text.With("\n", "\r"),
        ["no last line end"] = text => text.TrimEnd(),
        ["blank rows"] = text => text.With("\n", "\n\n,,,,\n  \n"),
        ["tabs"] = text => text.With(",", "\t"),
        ["bars"] = text => text.With(",", " | "),
        ["semicolons and decimal commas"] = text => text.With(",", ";").With(".", ","),
        ["a separator line"] = text => "sep=~\n" + text.With(",", "~"),
        ["quoted decimal commas"] = text => EachLine(text, line => $"\"{line.With(",", "\", \"")}\"").With(".", ","),
        ["a title"] = text => "Orders, Monday; all \"final\"\nDemand report\n\n" + text,
        ["synonyms"] = text => text.With(Header, "Customer Name,X-Coord,posY,QTY (kg),Production time [min]"),
        ["a misspelt header"] = text => text.With("processing_time", "procesing time"),
        ["a row of units"] = text => text.With(Header, Header + "\n,km,km,kg,min"),
        ["a repeated header"] = text => text.With("Clinic", Header + "\nClinic"),
        ["a row of totals"] = text => text + "Total,,,290,145\n",
        ["an empty column"] = text => EachLine(text, line => (line == Header ? "\"a, b\nc\"," : ",") + line),
        ["columns reversed"] = text => EachLine(text, line => string.Join(',', line.Split(',').Reverse())),
        ["the depot last"] = text => text.With("plant,0,0,,\n", "") + "DEPOT,0,0,0,-\n",
        ["typed durations"] = text => text.With(",30\n", ",0.5h\n").With(",20\n", ",0:20\n").With(",15\n", ",15 min\n"),
        ["typographic signs"] = text => text.With("-6.1", "\u22126.1").With("-5.5", "(5.5)").With(",40,", ",\uFF14\uFF10,"),
        ["accents apart"] = text => text.With("é", "e\u0301").With("ã", "a\u0303").With("ü", "u\u0308"),
        ["a code fence"] = text => $"```csv\n{text}```\n",
    };

    public static TheoryData<string> WayNames => [.. Ways.Keys];

    [Fact]
    public void The_clean_file_is_read_as_it_stands()
    {
        var instance = Sheet(Orders);
        Assert.Equal(7, instance.Customers.Count);
        Assert.Equal(new Customer("Müller Deli", 25, 12.5, 0, new Point(12.4, 6.8)), instance.Customers[4]);
        Assert.Equal(
            (new Fleet(150, 50), 75, new Point(0, 0), "min"),
            (instance.VehicleTypes[0], instance.ShelfLife, instance.Plants[0].Position, instance.TimeUnit));
    }

    [Theory]
    [MemberData(nameof(WayNames))]
    public void A_way_of_saving_changes_nothing(string way) => Assert.Equal(Clean, Written(Sheet(Ways[way](Orders))));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Unicode_is_recognised(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] content = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Orders)];
        Assert.Equal(Clean, Written(InstanceFile.ReadContent(content, "orders.csv", Bakery, warn: Assert.Fail)));
    }

    [Fact]
    public void Windows_1252_is_assumed_aloud()
    {
        var warnings = new List<string>();
        var instance = InstanceFile.ReadContent(Encoding.Latin1.GetBytes(Orders), "orders.csv", Bakery, warn: warnings.Add);
        Assert.Equal(Clean, Written(instance));
        Assert.StartsWith("orders.csv, line 3: The text is not UTF-8", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_text_that_is_UTF8_only_in_part_is_refused_by_its_line()
    {
        var halves = Orders.Split("Müller");
        byte[] mixed = [.. Bytes(halves[0]), .. Encoding.Latin1.GetBytes("Müller" + halves[1])];
        byte[] reversed = [.. Encoding.Latin1.GetBytes(halves[0]), .. Bytes(new string('\n', 5000) + "Müller" + halves[1])];
        Assert.StartsWith(
            "orders.csv, line 7: The text is not UTF-8 here, though it is on line 3. Open it as UTF-8,",
            Refusal(() => InstanceFile.ReadContent(mixed, "orders.csv", Bakery)), StringComparison.Ordinal);
        Assert.StartsWith(
            "orders.csv, line 3: The text is not UTF-8 here, though it is on line 5007.",
            Refusal(() => InstanceFile.ReadContent(reversed, "orders.csv", Bakery)), StringComparison.Ordinal);
        Assert.StartsWith(
            "orders.csv, line 7: The text is marked as UTF-8, but is not.",
            Refusal(() => InstanceFile.ReadContent([.. Encoding.UTF8.Preamble, .. mixed], "orders.csv", Bakery)),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_replacement_character_is_sound_UTF8() => Assert.Equal(
        "Café São \uFFFD",
        InstanceFile.ReadContent(Bytes(Orders.With("João", "\uFFFD")), "orders.csv", Bakery, warn: Assert.Fail).Customers[0].Id);

    [Theory]
    [InlineData("Z\u030Cluta\u0301 I\u0307s\u0326e\u0328", "Žlutá İșę", "zluta ise")]
    [InlineData("T\u0327ut\u0327ora", "Ţuţora", "tutora")]
    [InlineData("Łódź Šiaulių Straße", "Łódź Šiaulių Straße", "lodz siauliu strasse")]
    [InlineData("Чай 2×3", "Чай 2×3", "чай 2×3")]
    [InlineData("q\u0301", "q\u0301", "q\u0301")]
    public void A_letter_and_its_mark_become_one_if_there_is_such_a_letter(string typed, string composed, string folded) =>
        Assert.Equal((composed, folded), (Accents.Compose(typed), Accents.Fold(typed)));

    [Fact]
    public void Every_letter_of_the_European_alphabets_is_folded() => Assert.All(
        Enumerable.Range('À', 'ž' - 'À' + 1).Select(code => (char)code).Where(char.IsLetter),
        letter => Assert.Matches("^'?[a-z]+$", Accents.Fold($"{letter}")));

    [Fact]
    public void Another_code_page_can_be_named()
    {
        var content = Encodings.Named("cp1251").GetBytes("id,x,y,demand\nplant,0,0,\nКафе,1,1,1");
        Assert.Equal(
            "Кафе",
            InstanceFile.ReadContent(content, "orders.csv", Bakery with { Encoding = "windows-1251" }).Customers[0].Id);
    }

    [Fact]
    public void The_callers_locale_changes_nothing()
    {
        var (before, german) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator) = (",", ".");
        var expected = Clean;
        CultureInfo.CurrentCulture = german;
        try
        {
            Assert.Equal(expected, Written(Sheet(Orders)));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_workbook_is_searched_for_its_orders()
    {
        var offset = "Monday\n\n" + EachLine(Orders, line => "," + line);
        var book = Workbook.Of(("Read me", "Exported today"), ("hidden", Orders), ("Orders", offset));
        Assert.Equal(Clean, Written(InstanceFile.ReadContent(book, "orders.xlsx", Bakery)));
    }

    [Fact]
    public void A_cell_formatted_as_a_time_is_a_duration()
    {
        var book = Workbook.Of(("Orders", Orders.With(",20\n", ",@0.0625\n")));
        Assert.Equal(90, InstanceFile.ReadContent(book, "orders.xlsx", Bakery).Customers[0].ProcessingTime);
    }

    [Fact]
    public void A_damaged_sheet_of_settings_is_not_passed_over() => Assert.StartsWith(
        "a.xlsx: This cannot be read as an xlsx workbook",
        Refusal(() => InstanceFile.ReadContent(Workbook.Of(("Orders", Orders), ("Settings", "margin,1\0")), "a.xlsx", Bakery)),
        StringComparison.Ordinal);

    [Fact]
    public void An_error_cell_is_not_taken_for_an_empty_one() => Assert.StartsWith(
        "orders.xlsx, sheet \"Orders\", row 3: For \"Café São João\", the processing time",
        Refusal(() => InstanceFile.ReadContent(Workbook.Of(("Orders", Orders.With(",20\n", ",#N/A\n"))), "orders.xlsx", Bakery)),
        StringComparison.Ordinal);

    [Fact]
    public void Two_sheets_of_orders_need_a_choice()
    {
        var book = Workbook.Of(("Monday", Orders), ("Tuesday", Orders.With("Clinic", "Zoo")));
        Assert.Contains(
            "--sheet", Refusal(() => InstanceFile.ReadContent(book, "orders.xlsx", Bakery)), StringComparison.Ordinal);
        Assert.Equal("Zoo", InstanceFile.ReadContent(book, "orders.xlsx", Bakery with { Sheet = "tuesday" }).Customers[^1].Id);
    }

    private static string EachLine(string text, Func<string, string> change) =>
        string.Concat(text.TrimEnd().Split('\n').Select(line => change(line) + "\n"));
}
