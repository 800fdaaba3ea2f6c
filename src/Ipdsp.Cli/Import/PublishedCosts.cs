namespace Ipdsp.Cli.Import;

/// <summary>The tables of best known costs that are part of the tool. A table's rows say which instances its set has.</summary>
internal static class PublishedCosts
{
    /// <summary>The file of each instance, and the table as a file that is written with any of them.</summary>
    public static IEnumerable<DataFile> Files(string resource, Func<string, DataFile> fileOf)
    {
        using var text = new StreamReader(typeof(PublishedCosts).Assembly.GetManifestResourceStream(resource)!);
        var table = text.ReadToEnd();
        List<DataFile> files = [.. table.TrimEnd().Split('\n').Skip(1).Select(row => fileOf(row.Split(',')[0]))];
        return [.. files, files[0] with { Name = DataFile.BestKnown, Make = Make }];

        byte[]? Make() => files.Exists(file => file.Make() is not null) ? Encoding.UTF8.GetBytes(table) : null;
    }
}
