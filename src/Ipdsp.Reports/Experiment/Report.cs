namespace Ipdsp.Reports;

/// <summary>Every table and plot of an experiment, made once for all the formats that show them.</summary>
/// <param name="PlanPages">The path of each instance's page, by its name.</param>
internal sealed record Report(
    ExperimentResults Results, IntegrationValue? Savings, IEnumerable<(string Instance, string Path)> PlanPages)
{
    public TextTable Methods { get; } = OverviewTables.Methods(Results);

    public TextTable Failures { get; } = OverviewTables.Failures(Results);

    public IReadOnlyList<TextTable> Statuses { get; } = StatusTables.Of(Results);

    public IReadOnlyList<TextTable> Gaps { get; } = GapTables.Of(Results);

    public Section BestKnown { get; } = new(BestKnownTables.Of(Results), new TimePlots(Results).Gaps());

    public IReadOnlyList<TextTable> Proofs { get; } = ProofTables.Of(Results);

    public Section Integration { get; } = Savings is null ? new([], []) : IntegrationSection.Of(Results, Savings);

    public Section Factors { get; } = FactorSection.Of(Results);

    public IReadOnlyList<TextTable> Instances { get; } = InstanceTables.Of(Results);

    public Section Targets { get; } = TimeToTarget.All(Results) is [_, ..] times
        ? new([TargetTable.Of(Results, times)], [.. new TimePlots(Results).Targets(times)])
        : new([], []);

    public IReadOnlyList<IReadOnlyList<TextTable>> Tests { get; } = SignificanceTables.Of(Results);

    public IReadOnlyList<Plot> Spread { get; } = SpreadPlots.Of(Results);

    public IReadOnlyList<Plot> Speed { get; } = new TimePlots(Results).Speeds();

    public IReadOnlyList<Plot> Convergence { get; } = [.. new TimePlots(Results).Convergences()];

    public IReadOnlyList<TextTable> Tables =>
    [
        Methods, .. Integration.Tables, .. Statuses, .. Gaps, .. Factors.Tables, .. BestKnown.Tables, .. Proofs, .. Instances,
        .. Tests.SelectMany(tables => tables), .. Targets.Tables,
    ];

    public IReadOnlyList<Plot> Plots =>
        [.. Integration.Plots, .. Factors.Plots, .. BestKnown.Plots, .. Spread, .. Speed, .. Targets.Plots, .. Convergence];
}
