namespace Ipdsp.Core.Formats;

/// <summary>The words that files and options use for each enumeration. The first word for a value is the one written.</summary>
[Experimental(Unstable.Id)]
public static class Choices
{
    private static readonly (string Word, Enum Value)[] Synonyms =
    [
        ("exact", Core.Rounding.None), ("round", Core.Rounding.Nearest), ("ceil", Core.Rounding.Up),
        ("floor", Core.Rounding.Down),
    ];

    public static IReadOnlyDictionary<string, Rounding> Rounding => Of<Rounding>();

    public static IReadOnlyDictionary<string, PlanStatus> Status => Of<PlanStatus>();

    public static IReadOnlyDictionary<string, Trade> Trade => Of<Trade>();

    public static string WordFor<T>(this IReadOnlyDictionary<string, T> choices, T value)
        where T : struct, Enum => choices.First(choice => choice.Value.Equals(value)).Key;

    internal static string WordFor(Enum value) => Prose.Hyphenated(value.ToString());

    // Generic code is compiled anew for each enumeration, so this uses little of it, and runs only for those that are needed.
    internal static OrderedDictionary<string, T> Of<T>()
        where T : struct, Enum
    {
        var choices = new OrderedDictionary<string, T>();
        Array.ForEach(Enum.GetNames<T>(), name => choices.Add(Prose.Hyphenated(name), Enum.Parse<T>(name)));
        Array.ForEach(Array.FindAll(Synonyms, each => each.Value is T), each => choices.Add(each.Word, (T)each.Value));
        return choices;
    }
}
