namespace Ipdsp.Experiments;

/// <summary>The kinds of value that recur in a manifest.</summary>
internal static class ManifestFields
{
    /// <summary>The items of a list that must be there and must not be empty.</summary>
    public static IReadOnlyList<JsonField> AtLeastOne(this JsonField list)
    {
        var items = list.Required().Items();
        if (items.Count == 0 && list.Kind == JsonValueKind.Array)
        {
            list.Fault("The list is empty, but needs at least one entry.");
        }

        foreach (var item in items.Where(item => item.IsMissing))
        {
            item.Fault("This is null. Give a value, or take it out.");
        }

        return [.. items.Where(item => !item.IsMissing)];
    }

    /// <summary>The items of a list, where one value may stand for a list of one.</summary>
    public static IReadOnlyList<JsonField> OneOrMore(this JsonField field) =>
        field.Kind == JsonValueKind.Array ? field.AtLeastOne() : [field.Required()];

    /// <summary>The different values of such a list.</summary>
    public static IReadOnlyList<T> OneOrMore<T>(this JsonField field, Func<JsonField, T?> read)
        where T : struct =>
        [.. field.OneOrMore().Select(read).OfType<T>().Distinct()];

    /// <summary>Text that is fit to head a column.</summary>
    public static string? Name(this JsonField field)
    {
        const int Longest = 100;
        var text = field.Scalar();
        if (text is not null && (string.IsNullOrWhiteSpace(text) || text.Length > Longest || text.Any(char.IsControl)))
        {
            field.Breaks($"must be one line of 1 to {Longest} characters");
            return null;
        }

        return text;
    }
}
