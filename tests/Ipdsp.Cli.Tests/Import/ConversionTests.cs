using Ipdsp.Core;

namespace Ipdsp.Cli.Tests.Import;

public sealed class ConversionTests : IDisposable
{
    private readonly MadeUpSources sources = new();

    public void Dispose() => sources.Dispose();

    [Fact]
    public async Task A_day_with_a_limit_on_time_aboard_is_built_from_the_first_customers_of_a_Solomon_file()
    {
        sources.Write("In/c201.txt", MadeUpSources.Solomon().ReplaceLineEndings("\r\n"));
        Assert.Equal(0, (await sources.ImportAsync()).Code);
        var day = InstanceFile.Read(sources.Data("days/aboard/C201-n40-aboard250.json"));
        Assert.Equal((40, 250, AgeFrom.Departure), (day.Customers.Count, day.ShelfLife, day.AgeFrom));
        Assert.Equal(new Fleet(700, Count: 2) { Trips = null, Shift = new(0, 9000) }, day.VehicleTypes[0]);
        Assert.Equal(new Customer("2", 5, 0, 10, new(2, 1)) { Window = new(2, 8000), LoadingTime = 2 }, day.Customers[1]);

        // The root of 5 is 2.236.
        Assert.Equal(2.23, day.TravelTime(0, 2));
    }

    [Theory]
    [InlineData("solomon-proofs.json", "1 run")]
    [InlineData("aboard.json", "12 runs")]
    public async Task What_is_made_from_a_Solomon_file_has_listed_costs(string manifest, string runs)
    {
        sources.Write("C201.txt", MadeUpSources.Solomon());
        await sources.ImportAsync();
        var run = await Outcome.Of("run", sources.Manifest(manifest), "--dry-run");
        Assert.Equal((0, ""), (run.Code, run.Error));
        Assert.Contains($": {runs},", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_list_of_Geismar_gives_an_instance_for_each_capacity_lifespan_and_rate()
    {
        sources.WritePtsp();
        await sources.ImportAsync();
        Assert.Equal(6 * 2 * 2 * 3, Directory.GetFiles(sources.Data("days/geismar"), "*.json").Length);
        var day = InstanceFile.Read(sources.Data("days/geismar/i4-Q600-B300-r3.json"));
        Assert.Equal((300, AgeFrom.BatchEnd, Objective.Makespan), (day.ShelfLife, day.AgeFrom, day.Objective));
        Assert.Equal(new Fleet(600, Count: 1) { Trips = null }, day.VehicleTypes[0]);
        Assert.Equal(new Customer("2", 60, 20, Position: new(2, 2)), day.Customers[1]);

        // The root of 8 is 2.828.
        Assert.Equal(2.83, day.TravelTime(0, 2));
    }

    [Fact]
    public async Task The_best_known_plans_are_costed_and_one_that_meets_the_bound_is_proven()
    {
        sources.WritePtsp();
        sources.Write("PTSP/instances/geismar/instance_i2.json", """
            [ { "demand": 0, "x": 0, "y": 0 }, { "demand": 120, "x": 0, "y": 20 }, { "demand": 60, "x": 2, "y": 2 } ]
            """);
        sources.Write("PTSP/solutions/geismar/best_known/sol_i1_Q300_B300_r2.json", "[[2], [1]]");
        Assert.Equal(0, (await sources.ImportAsync()).Code);
        var rows = File.ReadAllLines(sources.Data("days/geismar/best-known.csv"));

        // The truck leaves at 120, is back at 220, and then takes 2 x 2.83.
        Assert.Contains("i1-Q300-B300-r1,225.66,false", rows);

        // In the other order it waits for all production, 180 / 2, and then drives 100.
        Assert.Contains("i1-Q300-B300-r2,190.00,false", rows);

        // Back at 160, it waits until 180 and serves the nearest customer.
        Assert.Contains("i2-Q300-B300-r1,185.66,true", rows);
    }

    [Fact]
    public async Task Without_one_of_the_best_known_plans_there_is_no_table()
    {
        sources.WritePtsp();
        Directory.CreateDirectory(sources["PTSP/solutions/geismar/horvath_vns"]);
        File.Move(
            sources["PTSP/solutions/geismar/best_known/sol_i6_Q600_B600_r3.json"],
            sources["PTSP/solutions/geismar/horvath_vns/sol_i6_Q600_B600_r3.json"]);
        var import = await sources.ImportAsync();
        Assert.Matches(@"geismar.json lacks\s+from \S+: all of solutions/geismar/best_known", import.Output);
        Assert.False(File.Exists(sources.Data("days/geismar/best-known.csv")));
    }
}
