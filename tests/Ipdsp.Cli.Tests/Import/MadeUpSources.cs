namespace Ipdsp.Cli.Tests.Import;

/// <summary>Made-up files under the public sources' names, beside a copy of the benchmarks' manifests.</summary>
internal sealed class MadeUpSources : IDisposable
{
    /// <summary>Two customers on a line, 5 and 10 from the depot.</summary>
    public const string Vrplib = """
        NAME : made-up
        TYPE : CVRP
        DIMENSION : 3
        EDGE_WEIGHT_TYPE : EUC_2D
        CAPACITY : 10
        NODE_COORD_SECTION
        1 0 0
        2 3 4
        3 6 8
        DEMAND_SECTION
        1 0
        2 1
        3 1
        DEPOT_SECTION
        1
        -1
        EOF

        """;

    public const string OneRoute = "Route #1: 1 2\nCost 20\n";

    private readonly Scratch scratch = new();

    public MadeUpSources()
    {
        Directory.CreateDirectory(scratch["sources"]);
        Directory.CreateDirectory(scratch["benchmarks"]);
        foreach (var manifest in Directory.GetFiles(Repository.PathOf("examples", "benchmarks"), "*.json"))
        {
            File.Copy(manifest, Manifest(Path.GetFileName(manifest)));
        }
    }

    public string this[string path] => Path.GetFullPath(scratch[$"sources/{path}"]);

    /// <summary>Customer k stands at (k, 1).</summary>
    public static string Solomon(int customers = 100) =>
        "MADE-UP\n\nVEHICLE\nNUMBER     CAPACITY\n  25         700\n\nCUSTOMER\n"
        + "CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME\n\n0 0 0 0 0 9000 0\n"
        + string.Concat(Enumerable.Range(1, customers).Select(k => $"{k} {k} 1 5 {k} 8000 10\n"));

    public string Manifest(string name) => scratch[$"benchmarks/{name}"];

    public string Data(string path = "") => Path.GetFullPath(scratch[$"benchmarks/data/{path}"]);

    public string Write(string path, string content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        File.WriteAllText(this[path], content);
        return this[path];
    }

    /// <summary>The instances of roads.json, with their solutions in a folder of their own.</summary>
    public void WriteRoads()
    {
        foreach (var name in new[] { "Loggi-n401-k23", "ORTEC-n242-k12" })
        {
            Write($"CVRPLIB/DIMACS/Instances/{name}.vrp", Vrplib);
            Write($"CVRPLIB/DIMACS/Solutions/{name}.sol", OneRoute);
        }
    }

    /// <summary>Orders of 120 at (0, 50) and of 60 at (2, 2). Every plan has a trip for each, in this order.</summary>
    public void WritePtsp()
    {
        const string Places = """
            [ { "demand": 0, "x": 0, "y": 0 }, { "demand": 120, "x": 0, "y": 50 }, { "demand": 60, "x": 2, "y": 2 } ]
            """;
        string[] sizes = ["Q300_B300", "Q300_B600", "Q600_B300", "Q600_B600"];
        foreach (var layout in Enumerable.Range(1, 6))
        {
            Write($"PTSP/instances/geismar/instance_i{layout}.json", Places);
            foreach (var name in sizes.SelectMany(size => Enumerable.Range(1, 3).Select(rate => $"i{layout}_{size}_r{rate}")))
            {
                Write($"PTSP/solutions/geismar/best_known/sol_{name}.json", "[[1], [2]]");
            }
        }
    }

    /// <param name="folders">All of them, if none is named.</param>
    public Task<Outcome> ImportAsync(params string[] folders) =>
        Outcome.Of(["import", .. folders.DefaultIfEmpty("").Select(folder => this[folder]), "--out", scratch["benchmarks"]]);

    public void Dispose() => scratch.Dispose();
}
