namespace Ipdsp.Core;

/// <summary>
/// The ranges of the values in an instance. Each throws an <see cref="InputException"/> that names its subject.
/// </summary>
internal static class Require
{
    public static void Amount(double? value, string subject)
    {
        if (value is { } amount && !Limits.IsAmount(amount))
        {
            throw new InputException($"{subject} {Limits.AmountRule}, but is {Figure.Of(amount)}.");
        }
    }

    public static void Count(int? count, string subject)
    {
        if (count < 1)
        {
            throw new InputException($"{subject} must be at least 1, but is {count}.");
        }
    }

    public static void Load(Load load, int measures, string subject)
    {
        if (load.Count is 0 or > Limits.Measures || load.Count != measures)
        {
            throw new InputException($"{subject} has {load.Count} of the measures of load, but " + (
                load.Count > Limits.Measures ? $"the limit is {Limits.Measures}."
                : load.Count == 0 ? "needs one."
                : $"the first capacity has {measures}."));
        }

        foreach (var amount in load)
        {
            Amount(amount, subject);
        }
    }

    public static void Window(TimeWindow? window, string subject)
    {
        if (window is not var (from, until))
        {
            return;
        }

        Amount(from, $"{subject}'s start");
        Amount(double.IsPositiveInfinity(until) ? 0 : until, $"{subject}'s end");
        if (until < from)
        {
            throw new InputException($"{subject} closes at {Figure.Of(until)}, before it opens at {Figure.Of(from)}.");
        }
    }

    public static void Windows(IReadOnlyList<TimeWindow> windows, string subject)
    {
        for (var index = 0; index < windows.Count; index++)
        {
            Window(windows[index], subject);
        }

        if (windows.Count > 1 && TimeWindow.FaultOf(windows) is { } fault)
        {
            throw new InputException($"{subject}s do not go together. {fault}");
        }
    }

    public static void Position(Point? position, bool needed, string subject)
    {
        if (position is null && needed)
        {
            throw new InputException($"{subject} has no position. Give one, or give the travel times as a matrix.");
        }

        if (position is { } point && !(Limits.IsAmount(Math.Abs(point.X)) && Limits.IsAmount(Math.Abs(point.Y))))
        {
            throw new InputException($"{subject} has a coordinate that is not a number from -1e12 to 1e12.");
        }
    }

    public static void AtMost(long count, int limit, string things)
    {
        if (count > limit)
        {
            throw new InputException(FormattableString.Invariant($"There are {count:N0} {things}, but the limit is {limit:N0}."));
        }
    }

    /// <summary>The only one of its kind may have none.</summary>
    public static void Names(IReadOnlyList<string?> names, string thing)
    {
        if (names is not [null] && (names.Any(string.IsNullOrWhiteSpace) || names.Distinct().Count() < names.Count))
        {
            throw new InputException($"Each {thing} needs a name that is not blank and that no other has.");
        }
    }
}
