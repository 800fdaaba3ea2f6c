namespace Ipdsp.Core.Formats;

/// <summary>Reads the values of a day that our JSON and VROOM's share. Faults are recorded in the document, not thrown.</summary>
internal static class DayFields
{
    /// <summary>A number, or a list with one for each measure of the capacity <paramref name="like"/>.</summary>
    public static Load Load(this JsonField field, JsonField like)
    {
        var (amounts, expected) = (field.ItemsOrSelf(), like.Kind == JsonValueKind.Array ? like.Count : 1);
        amounts.Where(amount => amount.IsMissing).ToList().ForEach(amount => amount.Breaks(Limits.AmountRule));
        Load load = [.. amounts.Select(amount => amount.Amount() ?? 0).DefaultIfEmpty()];
        if (amounts.Count is 0 or > Limits.Measures)
        {
            field.Fault($"This must have 1 to {Limits.Measures} measures of load, but has {amounts.Count}.");
        }
        else if (amounts.Count != expected && expected is > 0 and <= Limits.Measures)
        {
            field.Fault($"The measures of load do not match: this has {amounts.Count}, and {like.Path} has {expected}.");
        }

        return load;
    }

    /// <summary>A list of a start and an end, either of which may be null.</summary>
    public static TimeWindow? Window(this JsonField field)
    {
        TimeWindow? window =
            field.Count == 2 ? new(field.At(0).Amount() ?? 0, field.At(1).Amount() ?? double.PositiveInfinity) : null;
        if (window is null && !field.IsMissing)
        {
            field.Fault("This must be a list of two times, such as [60, 120].");
        }
        else if (window is var (from, until) && until < from)
        {
            field.Fault(Refusals.Backwards(field.Key, from, until));
        }

        return window;
    }

    /// <summary>A row of a matrix, in which null is an infinite entry: there is no road.</summary>
    public static void CopyRow(this JsonField row, Span<double> target)
    {
        var numbers = row.Numbers();
        if (numbers.Length != target.Length)
        {
            row.Fault($"This row has {numbers.Length} entries, but the plant and the customers need {target.Length}.");
            return;
        }

        for (var to = 0; to < numbers.Length; to++)
        {
            target[to] = Limits.IsAmount(numbers[to]) ? numbers[to] : double.PositiveInfinity;
            if (!Limits.IsAmount(numbers[to]) && row.At(to) is { IsMissing: false } entry)
            {
                entry.Breaks($"{Limits.AmountRule}, or null for no road");
                return;
            }
        }
    }
}
