using System.Text.Json;
using Ipdsp.Core.Formats;

namespace Ipdsp.Experiments;

/// <summary>Reads ipdsp-manifest/1. It goes on past a fault, so that all of them can be mended in one go.</summary>
public static class ManifestReader
{
    public const int MostBytes = 1024 * 1024;

    /// <summary>Leaves the faults on the manifest, for the planner to report together with those of the instances.</summary>
    /// <exception cref="InputException">The content is too large, is not JSON, or is of another format.</exception>
    public static Manifest Parse(byte[] content, string fileName, IReadOnlyList<OutsideMethod>? outside = null)
    {
        if (content.Length > MostBytes)
        {
            throw new InputException($"{fileName}: The manifest is over the limit of 1 MB. Name instances by a pattern.");
        }

        var root = JsonInput.Parse(content, fileName);
        root.RequireFormat("ipdsp-manifest/1");
        root.AllowKeys("$schema", "format", "description", "instances", "methods", "timeLimits", "perCustomers", "seed");
        root["description"].Text();
        var manifest = new Manifest(
            fileName,
            [.. root["instances"].AtLeastOne().Select(ReadSource).OfType<InstanceSource>()],
            MethodEntryReader.ReadAll(root, outside ?? []),
            root["seed"].Whole(0, int.MaxValue - Manifest.MostRuns) ?? 1,
            root.Faults);
        var atLeast = manifest.Instances.Sum(source => source is GeneratedSource generated ? generated.Count : 1);
        if (manifest.TooManyRuns(atLeast) is { } fault)
        {
            root.Fault(fault);
        }

        return manifest with { Faults = [.. root.Faults] };
    }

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

    /// <summary>The different values of a list, where one value may stand for a list of one.</summary>
    public static IReadOnlyList<T> OneOrMore<T>(this JsonField field, Func<JsonField, T?> read)
        where T : struct =>
        [.. (field.Kind == JsonValueKind.Array ? field.AtLeastOne() : [field.Required()]).Select(read).OfType<T>().Distinct()];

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

    private static InstanceSource? ReadSource(JsonField entry)
    {
        if (entry.Kind != JsonValueKind.Object)
        {
            entry.Breaks("""must be an object such as { "files": "orders/*.json" }""");
            return null;
        }

        if (!entry["generate"].IsMissing && entry["files"].IsMissing)
        {
            return ReadGenerated(entry.AllowKeys("generate", "bestKnown")["generate"]) with { BestKnown = ReadBestKnown(entry) };
        }

        entry.AllowKeys(["files", "generate", "suffix", "bestKnown", .. InstanceOptionsJson.Keys]);
        if (entry["files"].IsMissing == entry["generate"].IsMissing)
        {
            entry.Fault("An entry needs either \"files\" or \"generate\", and not both.");
        }

        var (pattern, options, suffix) = (entry["files"].Text(), InstanceOptionsJson.Read(entry), entry["suffix"].Name());
        if (pattern is not null && (string.IsNullOrWhiteSpace(pattern) || pattern.Any(char.IsControl)))
        {
            entry["files"].Breaks("must be a path or a pattern, with / between folders");
            return null;
        }

        var bestKnown = ReadBestKnown(entry);
        return pattern is null ? null : new FileSource(entry.Path, pattern, options, suffix ?? "") { BestKnown = bestKnown };
    }

    private static (string Path, string JsonPath)? ReadBestKnown(JsonField entry) =>
        entry["bestKnown"].Text() is { } path ? (path, entry["bestKnown"].Path) : null;

    private static GeneratedSource ReadGenerated(JsonField recipe)
    {
        var isDay = !recipe.AllowKeys("customers", "nsl", "trade", "seeds", "asDrawn")["trade"].IsMissing;
        if (isDay && !(recipe["nsl"].IsMissing && recipe["asDrawn"].IsMissing))
        {
            recipe["trade"].Fault("\"nsl\" and \"asDrawn\" are for the paper's recipe, and do not go with a trade.");
        }

        return new(
            recipe.Path,
            recipe["customers"].OneOrMore(size => size.Whole(1, Limits.Customers)),
            isDay ? [] : recipe["nsl"].OneOrMore(
                nsl => nsl.Number(value => value is > 0 and <= 1e6, "must be a number above 0 and at most 1,000,000")),
            isDay ? recipe["trade"].OneOrMore(trade => trade.Choice(Choices.Trade)) : [],
            recipe["seeds"].OneOrMore(seed => seed.Whole()),
            recipe["asDrawn"].Boolean() ?? false);
    }
}
