namespace Ipdsp.Experiments;

/// <summary>Reads an entry of a manifest's instances.</summary>
internal static class InstanceSourceReader
{
    /// <returns>Null for one that is too faulty to be of use.</returns>
    public static InstanceSource? Read(JsonField entry)
    {
        if (entry.Kind != JsonValueKind.Object)
        {
            entry.Breaks("""must be an object such as { "files": "orders/*.json" }""");
            return null;
        }

        if (!entry["archive"].IsMissing)
        {
            return entry.AllowKeys("archive")["archive"].Text() is { } index
                ? new ArchivedSource(entry["archive"].Path, index)
                : null;
        }

        VariedSource? source = entry["files"].IsMissing && !entry["generate"].IsMissing ? ReadGenerated(entry) : ReadFiles(entry);
        var bestKnown = entry["bestKnown"].Text();
        return source is null || bestKnown is null ? source : source with { BestKnown = (bestKnown, entry["bestKnown"].Path) };
    }

    private static FileSource? ReadFiles(JsonField entry)
    {
        entry.AllowKeys(["files", "generate", "suffix", "bestKnown", "grid", .. InstanceOptionsJson.Keys]);
        if (entry["files"].IsMissing == entry["generate"].IsMissing)
        {
            entry.Fault("An entry needs either \"files\" or \"generate\", and not both.");
        }

        var (pattern, options, suffix) = (entry["files"].Text(), InstanceOptionsJson.Read(entry), entry["suffix"].Name());
        var grid = ReadGrid(entry);
        if (pattern is not null && (string.IsNullOrWhiteSpace(pattern) || pattern.Any(char.IsControl)))
        {
            entry["files"].Breaks("must be a path or a pattern, with / between folders");
            return null;
        }

        return pattern is null ? null : new FileSource(entry.Path, grid, pattern, options, suffix ?? "");
    }

    private static GeneratedSource ReadGenerated(JsonField entry)
    {
        var recipe = entry.AllowKeys("generate", "bestKnown", "grid")["generate"];
        var isDay = !recipe.AllowKeys("customers", "nsl", "trade", "seeds", "asDrawn")["trade"].IsMissing;
        if (isDay && !(recipe["nsl"].IsMissing && recipe["asDrawn"].IsMissing))
        {
            recipe["trade"].Fault("\"nsl\" and \"asDrawn\" are for the paper's recipe, and do not go with a trade.");
        }

        return new(
            recipe.Path,
            ReadGrid(entry),
            recipe["customers"].OneOrMore(size => size.Whole(1, Limits.Customers)),
            isDay ? [] : recipe["nsl"].OneOrMore(
                nsl => nsl.Number(value => value is > 0 and <= 1e6, "must be a number above 0 and at most 1,000,000")),
            isDay ? recipe["trade"].OneOrMore(trade => trade.Choice(Choices.Trade)) : [],
            recipe["seeds"].OneOrMore(seed => seed.Whole()),
            recipe["asDrawn"].Boolean() ?? false);
    }

    private static Grid<InstanceOptions> ReadGrid(JsonField entry) =>
        new(entry["grid"], InstanceOptionsJson.Keys, key => entry[key], ReadLevel);

    private static Grid<InstanceOptions>.Level? ReadLevel(string key, JsonField field)
    {
        var setting = Setting.All.First(each => each.Key == key);
        if (field.Kind == JsonValueKind.Array)
        {
            field.AtLeastOne();
        }

        List<string> values = [.. InstanceOptionsJson.Sound(field, setting).Select(value => value.Text)];
        return values.Count == 0 ? null : new(
            Quote.Printable(string.Join(' ', values)),
            start => values.Aggregate(start, (options, text) => setting.Apply(options, text)!),
            string.Join('\n', values.Select(text => Meaning(setting, text))));
    }

    private static string Meaning(Setting setting, string text) =>
        (setting.IsNumber || setting.Rule == Duration.Rule) && Duration.Parse(text) is { } amount
            ? Invariant($"{amount.Value}")
        : setting.Value.Contains('|', StringComparison.Ordinal) ? text.Trim().ToLowerInvariant()
        : text;
}
