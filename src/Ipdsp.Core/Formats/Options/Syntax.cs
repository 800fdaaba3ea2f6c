namespace Ipdsp.Core.Formats;

/// <summary>How the value of an option is typed.</summary>
/// <param name="Placeholder">What help shows for it.</param>
/// <param name="Rule">What it must be, to follow a subject.</param>
/// <param name="Parse">Null for a text that breaks the rule.</param>
/// <param name="IsNumber">Whether a manifest has it without quotes.</param>
internal sealed record Syntax(string Placeholder, string Rule, Func<string, object?> Parse, bool IsNumber = false)
{
    public static Syntax Speed { get; } =
        new("KM/H", "must be a number above 0", text => Number(text) is > 0 and var speed ? speed : null, IsNumber: true);

    public static Syntax Column { get; } = new(
        "ROLE=HEADER", $"must be ROLE=HEADER, with one of the roles {RoleNames.Listed}",
        text => GivenColumn.Parse(text) is null ? null : text);

    public static Syntax TravelUnit { get; } = new(
        "s|min|h|m|km|mi", "must be one of s, min, h, m, km and mi",
        unit => Units.KilometresIn(unit) is not null || Duration.SecondsIn(unit) is 1 or 60 or 3600 ? unit : null);

    public static Syntax Of(Kind kind) => kind switch
    {
        Kind.Amount or Kind.Load or Kind.Distance or Kind.Rate =>
            new("N", Limits.AmountRule, text => Number(text), IsNumber: true),
        Kind.Duration or Kind.Moment => new("DURATION", Duration.Rule, text => Duration.Parse(text)),
        Kind.TimeOfDay => new("HH:MM", "must be a time of day such as 05:00", text => ClockTime.OfDay(text)),
        Kind.Trips => new("N|any", TripCount.Rule, text => TripCount.Parse(text)),
        Kind.Count => Whole(int.MaxValue),
        Kind.Lines => Whole(Limits.Lines),
        Kind.AgeFrom => Choice<AgeFrom>(),
        Kind.Objective => Choice<Objective>(),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    public static Syntax Text(string placeholder) =>
        new(placeholder, "must not be blank", text => string.IsNullOrWhiteSpace(text) ? null : text);

    public static Syntax Either(string yes, string no) => new($"{yes}|{no}", $"must be {yes} or {no}", text =>
        HeaderWords.AreAlike(text, yes) ? true : HeaderWords.AreAlike(text, no) ? false : null);

    public static Syntax Choice<T>()
        where T : struct, Enum
    {
        var words = string.Join('|', Enum.GetNames<T>().Select(Prose.Hyphenated));
        return new(words, $"must be one of {words}", text =>
            Choices.Of<T>().TryGetValue(text.Trim().ToLowerInvariant().Replace(' ', '-'), out var choice) ? choice : null);
    }

    private static double? Number(string text) => Duration.Parse(text) is { HasUnit: false } bare ? bare.Value : null;

    private static Syntax Whole(int most) => new(
        "N",
        FormattableString.Invariant($"must be a whole number from 1 to {most:N0}"),
        text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
            && double.IsInteger(count) && count >= 1 && count <= most ? (int)count : null,
        IsNumber: true);
}
