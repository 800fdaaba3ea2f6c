namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Options come from the command, a sheet of settings and kept answers, of which the first counts most.</summary>
internal static class LayeredOptions
{
    // By reflection, so that no option can be left behind.
    public static InstanceOptions Under(InstanceOptions given, InstanceOptions lower)
    {
        var (merged, unset) = (given with { }, new InstanceOptions());
        var replaced = given.Columns.Select(GivenColumn.Parse).Where(column => column?.Role != Role.Note)
            .Select(column => column?.Subject).ToHashSet();
        lower = lower with { Columns = [.. lower.Columns.Where(text => !replaced.Contains(GivenColumn.Parse(text)?.Subject))] };
        foreach (var option in typeof(InstanceOptions).GetProperties())
        {
            var (stated, below) = (option.GetValue(given), option.GetValue(lower));
            option.SetValue(merged, (stated, below) is (IReadOnlyList<string> first, IReadOnlyList<string> more)
                ? first.Concat(more).ToArray()
                : Equals(stated, option.GetValue(unset)) ? below : stated);
        }

        return merged;
    }
}
