namespace Ipdsp.Benchmarks;

/// <summary>An instance to measure on: a file, or else a draw of the generator.</summary>
internal sealed record Subject(string Name, int Customers)
{
    public string? File { get; init; }

    public double Nsl { get; init; }

    public int Seed { get; init; }

    public bool AsDrawn { get; init; }

    /// <summary>The optimum, best known or reference cost.</summary>
    public double? Listed { get; init; }

    public static Subject Drawn(int customers, double nsl, int seed, bool asDrawn) =>
        new(InstanceGenerator.Name(customers, nsl, seed), customers) { Nsl = nsl, Seed = seed, AsDrawn = asDrawn };

    public Instance Load() => File is null ? InstanceGenerator.Generate(Customers, Nsl, Seed, AsDrawn) : InstanceFile.Read(File);

    /// <summary>The field's usual allowance: a second for every ten customers.</summary>
    public double StandardSeconds() => Customers / 10.0;
}
