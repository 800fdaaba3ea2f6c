namespace Ipdsp.Core.Formats;

/// <summary>The most trips of one vehicle, as people type it.</summary>
[Experimental(Unstable.Id)]
public static class TripCount
{
    public const string Rule = "must be a whole number above 0, or any";

    /// <returns><see cref="int.MaxValue"/> for "any"; null if the text is no number of trips.</returns>
    public static int? Parse(string text) => text.Trim().Equals("any", StringComparison.OrdinalIgnoreCase) ? int.MaxValue
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
            && double.IsInteger(count) && count >= 1 ? (int)Math.Min(count, int.MaxValue)
        : null;

    /// <summary>As <see cref="Fleet.Trips"/> has it.</summary>
    internal static int? AsLimit(int count) => count == int.MaxValue ? null : count;
}
