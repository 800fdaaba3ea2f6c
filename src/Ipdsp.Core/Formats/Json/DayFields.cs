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
            field.Fault(Refusals.Backwards(field.Key ?? "window", from, until));
        }

        return window;
    }

    /// <summary>A list of such, in order.</summary>
    public static TimeWindow[] Windows(this JsonField field)
    {
        TimeWindow[] windows = [.. field.Items().Select(item => item.Required().Window()).OfType<TimeWindow>()];
        if (TimeWindow.FaultOf(windows) is { } fault)
        {
            field.Fault(fault);
        }

        return windows;
    }

    /// <summary>Requires one of the names of some thing, and says whether it is.</summary>
    public static bool IsAmong(this JsonField field, ICollection<string> known, string thing)
    {
        var name = field.Required().Scalar();
        if (name is not null && !known.Contains(name))
        {
            field.Fault($"There is no {thing} {Quote.Of(name)}. {Spelling.Suggest(name, known)}");
        }

        return name is not null && known.Contains(name);
    }

    /// <summary>Requires that some vehicle has each skill of each order. One that none has is most likely misspelt.</summary>
    public static void RequireSkills(IEnumerable<JsonField> orders, IEnumerable<JsonField> vehicles)
    {
        static IEnumerable<JsonField> SkillsOf(JsonField owner) => owner["skills"].ItemsOrSelf().Where(skill => !skill.IsMissing);
        var known = vehicles.SelectMany(SkillsOf).Select(skill => skill.Scalar() ?? "").ToHashSet();
        foreach (var skill in orders.SelectMany(SkillsOf).DistinctBy(skill => skill.Scalar()))
        {
            skill.IsAmong(known, "vehicle with the skill");
        }
    }

    /// <summary>A row of a matrix, in which null is an infinite entry: there is no road.</summary>
    public static void CopyRow(this JsonField row, Span<double> target)
    {
        var numbers = row.Numbers();
        if (numbers.Length != target.Length)
        {
            row.Fault($"This row has {numbers.Length} entries, but the matrix needs {target.Length}.");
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
