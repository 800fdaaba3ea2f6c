using Ipdsp.Core.Formats;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>A planner's files, with the questions that the reader asks about them.</summary>
internal sealed record Interview(byte[] Orders, string Name = "a.csv")
{
    public InstanceOptions Options { get; init; } = new() { Capacity = 100 };

    public Dictionary<string, byte[]> Others { get; init; } = [];

    public IReadOnlyList<Question> Questions => Assert.Throws<InputException>(Read).Questions;

    public Question Question => Assert.Single(Questions);

    /// <summary>The ids of the orders that are planned, side by side.</summary>
    public string Ids => string.Concat(Read().Customers.Select(order => order.Id));

    public static Interview Of(string orders) => new(Sample.Bytes(orders));

    public static Interview OfBook(params (string Name, string Rows)[] sheets) => new(Workbook.Of(sheets), "a.xlsx");

    /// <summary>Orders A, B, C and so on, with one more column. Its cells are parted by bars.</summary>
    public static Interview OfColumn(string header, string cells) => Of($"Shop;x;y;Crates;{header}\nPlant;0;0\n" + string.Concat(
        cells.Split('|').Select((cell, row) => $"{(char)('A' + row)};{row + 1};{row * row};{5 + row};{cell}\n")));

    public Interview WithFleet(string fleet) => this with
    {
        Options = Options with { Capacity = null, Fleet = "fleet" },
        Others = Sample.Others("fleet", Sample.Bytes(fleet)),
    };

    public Interview WithMatrix(string matrix) =>
        this with { Options = Options with { Matrix = "times" }, Others = Sample.Others("times", Sample.Bytes(matrix)) };

    public Interview With(string key, string value) => With([new OptionValue(key, value)]);

    /// <summary>With the choice of the only question whose flags hold this text.</summary>
    public Interview Choosing(string flags) =>
        With(Question.Choices.First(choice => choice.ToString().Contains(flags, StringComparison.Ordinal)).Options);

    public Interview With(IEnumerable<OptionValue> options) =>
        this with { Options = options.Aggregate(Options, (before, each) => Setting.Of(each.Key).Apply(before, each.Value)!) };

    public Instance Read() => InstanceFile.ReadContent(Orders, Name, Options, Others);
}
