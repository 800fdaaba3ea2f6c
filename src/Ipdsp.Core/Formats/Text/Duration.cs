namespace Ipdsp.Core.Formats;

/// <summary>A length of time as people type it: 90, 90min, 1.5h, 1h30 or 1:30.</summary>
/// <param name="Value">In minutes if a unit was typed, and otherwise the bare number.</param>
[Experimental(Unstable.Id)]
public readonly partial record struct Duration(double Value, bool HasUnit)
{
    internal const string Minutes = "min";
    public const string Rule = "must be a duration such as 90, 90min, 1.5h or 1:30";

    /// <summary>Reads an option, in which a point is always a decimal mark, and 1,500 is refused as ambiguous.</summary>
    public static Duration? Parse(string text) => Parse(text, Number) is { } duration && Limits.IsAmount(duration.Value)
        ? duration
        : null;

    internal static Duration? Parse(string text, Func<string, double?> number) =>
        number(text) is { } bare ? new(bare, HasUnit: false)
        : text.Length > TypedNumber.Longest ? null
        : Clock().IsMatch(text) ? new(OnClock(text), HasUnit: true)
        : Terms().Match(text) is { Success: true } terms && Sum(terms, number) is { } sum ? new(sum, HasUnit: true)
        : null;

    /// <summary>The seconds in a unit of time; null if the word is not one.</summary>
    internal static double? SecondsIn(string unit) => unit.ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" or "seg" or "segundos" or "sek" or "sekunden" or "secondes" => 1,
        "m" or "mn" or "min" or "mins" or "minute" or "minutes" or "minuten" or "minutos" => 60,
        "h" or "hr" or "hrs" or "hour" or "hours" or "std" or "stunde" or "stunden" or "hora" or "horas" or "heure" or "heures" =>
            3600,
        "d" or "day" or "days" or "dias" or "tage" or "jours" => 86_400,
        _ => null,
    };

    /// <summary>
    /// The seconds in the last unit of time that a text such as "EUR/h" or "Hourly pay" names; null if it names none.
    /// </summary>
    internal static double? SecondsNamedIn(string text) => HeaderWords.Split(text)
        .Select(word => word is "hourly" or "stundenlohn" or "horaire" ? 3600 : SecondsIn(word))
        .LastOrDefault(seconds => seconds > 0);

    private static double? Number(string text) =>
        TypedNumber.Parse(text) is { } number and not { IsAmbiguous: true, Mark: DecimalMark.Comma } ? number.Value : null;

    private static double OnClock(string text) => Clock().Match(text).Groups["clock"].Value.Split(':')
        .Select(part => double.Parse(part.Trim(), CultureInfo.InvariantCulture))
        .Select((part, place) => place switch { 0 => 60 * part, 1 => part, _ => part / 60 }).Sum();

    private static double? Sum(Match terms, Func<string, double?> number)
    {
        var units = terms.Groups["unit"].Captures.Select(unit => SecondsIn(unit.Value)).ToList();
        var seconds = terms.Groups["amount"].Captures.Select((amount, i) => number(amount.Value) * units[i])
            .Aggregate((sum, term) => sum + term);
        if (terms.Groups["minutes"] is { Success: true } minutes)
        {
            seconds += units[^1] == 3600 ? 60 * number(minutes.Value) : null;
        }

        return seconds / 60;
    }

    [GeneratedRegex(@"^\s*(?<clock>[0-9]+:[0-5][0-9](:[0-5][0-9](\.[0-9]+)?)?)\s*(?i:h|hrs?|hours|std\.?|horas)?\s*$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^\s*(?>(?<amount>[0-9.,]+)\s*(?<unit>[A-Za-z]+)\.?\s*)+(?<minutes>[0-5][0-9])?\s*$")]
    private static partial Regex Terms();
}
