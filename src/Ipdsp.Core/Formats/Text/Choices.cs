namespace Ipdsp.Core.Formats;

/// <summary>The words that files and options use for each enumeration. The first word for a value is the one written.</summary>
[Experimental(Unstable.Id)]
public static class Choices
{
    public static IReadOnlyDictionary<string, Rounding> Rounding { get; } = Of(
        ("exact", Core.Rounding.None), ("round", Core.Rounding.Nearest), ("ceil", Core.Rounding.Up),
        ("floor", Core.Rounding.Down));

    public static IReadOnlyDictionary<string, DecimalMark> DecimalMark { get; } = Of<DecimalMark>();

    public static IReadOnlyDictionary<string, PlanStatus> Status { get; } = Of<PlanStatus>();

    public static IReadOnlyDictionary<string, AgeFrom> AgeFrom { get; } = Of<AgeFrom>();

    public static IReadOnlyDictionary<string, Objective> Objective { get; } = Of<Objective>();

    public static IReadOnlyDictionary<string, Trade> Trade { get; } = Of<Trade>();

    public static string WordFor<T>(this IReadOnlyDictionary<string, T> choices, T value)
        where T : struct, Enum => choices.First(choice => choice.Value.Equals(value)).Key;

    private static OrderedDictionary<string, T> Of<T>(params (string Word, T Value)[] synonyms)
        where T : struct, Enum =>
        new(Enum.GetValues<T>().Select(value => (Prose.Hyphenated($"{value}"), value)).Concat(synonyms).ToDictionary());
}
