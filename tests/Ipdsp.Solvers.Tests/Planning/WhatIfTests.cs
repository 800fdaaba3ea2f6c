namespace Ipdsp.Solvers.Tests;

public sealed class WhatIfTests
{
    private static readonly SolveOptions Hasty = new()
    {
        Method = "search",
        Iterations = 30,
        TimeLimit = TimeSpan.FromMinutes(2)
    };

    // So few iterations give plans of very uneven quality.
    [Theory]
    [InlineData(Trade.Bakery, "shelf-life")]
    [InlineData(Trade.Bakery, "vehicles")]
    [InlineData(Trade.Bakery, "lines")]
    [InlineData(Trade.Kitchen, "lines=*")]
    [InlineData(Trade.Ovens, "slots=*")]
    [InlineData(Trade.Kitchen, "shift-start")]
    [InlineData(Trade.Meals, "windows")]
    [InlineData(Trade.Ovens, "shelf-life")]
    public void More_of_a_resource_is_never_dearer_and_leaves_no_more_out(Trade trade, string varied)
    {
        var day = DayGenerator.Generate(trade, 30, seed: 2);
        var variation = Variations.Of(day,
            varied.Replace("*", day.Production.LineTypes[0].Name), from: null);

        var points = new WhatIf(day, variation, Hasty, default).Run(7, varied == "vehicles" ? "1" : null, null, _ => { }).Points;

        var easing = (varied == "shift-start" ? points.Reverse() : points)
            .Select(point => (point.LeftOut, Math.Round(point.Cost ?? 0, 6))).ToList();
        Assert.Equal(easing.OrderDescending(), easing);
        Assert.NotEqual(easing[0], easing[^1]);
        Assert.Contains(points, point => point.Value == (variation.Today ?? point.Value) && point.Cost is not null);
    }

    // A van carries two of the four orders, and a round to them and back costs 20.
    [Fact]
    public void It_tells_how_many_vans_are_needed_and_for_what_demand()
    {
        var orders = Enumerable.Range(1, 4)
            .Select(number => new Customer($"c{number}", 5, Position: new(10, 0)) { Window = new(0, 50) });
        var day = new Instance("street", orders, new(10, FixedCost: 7, Count: 2), plant: new(0, 0));
        (double, double?, int?, int)[] Sweep(string varied, string from, string to) =>
            [.. new WhatIf(day, Variations.Of(day, varied, from), new(), default).Run(3, from, to, _ => { }).Points
                .Select(point => (point.Value, point.Cost, point.Vehicles, point.LeftOut))];

        Assert.Equal([(1, null, 1, 2), (2, 54, 2, 0), (3, 54, 2, 0)], Sweep("vehicles", "1", "3"));
        Assert.Equal([(50, 27, 1, 0), (100, 54, 2, 0), (150, null, 2, 2)], Sweep("demand", "50%", "150%"));
        Assert.Equal([(-10, 54, 2, 0), (0, 54, 2, 0), (20, 54, 2, 0), (50, null, 0, 4)], Sweep("shift-start", "-10", "50"));
    }
}
