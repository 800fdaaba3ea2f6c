using System.Text;

namespace Ipdsp.Cli.Import;

/// <summary>A table of best known costs that is part of the tool. Its rows say which instances a set has.</summary>
internal sealed record PublishedCosts(string Table)
{
    public IEnumerable<string> Instances =>
        Table.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(row => row.Split(',')[0]);

    public static PublishedCosts Of(string resource)
    {
        using var text = new StreamReader(typeof(PublishedCosts).Assembly.GetManifestResourceStream(resource)!);
        return new(text.ReadToEnd());
    }

    /// <summary>The table as a file that is written with any of these.</summary>
    public DataFile Beside(IReadOnlyList<DataFile> instances) => instances[0] with
    {
        Name = DataFile.BestKnown,
        Make = () => instances.Any(file => file.Make() is not null) ? Encoding.UTF8.GetBytes(Table) : null,
    };
}
