namespace Ipdsp.Reports;

/// <summary>The terms on which a plan was made, as a few sentences.</summary>
internal static class PlanTerms
{
    private const int MostTypes = 6; // More would push the map off the first screen.

    public static string Of(PlanPage page)
    {
        var (day, clock) = (page.Instance, page.Clock);
        var start = page.IsMadeVehicleByVehicle ? "machine" : "day";
        string?[] sentences =
        [
            ShelfLife(day, clock),
            page.Margin == 0 ? null
                : $"The plan keeps {Print.Number(page.Margin)} {clock.UnitName} clear of every shelf life and closing time.",
            .. day.VehicleTypes.Take(MostTypes).Select(type => Vehicle(type, page)),
            clock.StartAt is null ? $"Times count from the start of the {start}." : $"The {start} starts at {clock.Moment(0)}.",
            .. page.Shown.Downtimes.Select(
                down => (down.Vehicle is { } vehicle ? Names.Of(day, vehicle) : page.LineName(down.Line!.Value))
                + (down.IsLoss ? $" is out from {clock.Moment(down.From)} on."
                    : $" is held up until {clock.Moment(down.Until)}.")),
            $"Solved by {page.Plan.Method} in {Print.Seconds(page.Plan.Seconds)}.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string? UsualRounds(PlanPage page)
    {
        var (day, usual) = (page.Instance, page.Stops.Where(stop => stop.Order.Usual is not null).ToList());
        var changed = usual.Count(stop => !stop.IsWithUsualVehicle);
        var price = day is { ChangeCost: > 0, Objective: Objective.Cost }
            ? $", for which the cost counts {page.Notation.Cost(day.ChangeCost)} each" : "";
        var otherwise = page.Plan.UsualCost switch
        {
            null => "",
            double.PositiveInfinity => " No plan was found that keeps them all.",
            { } cost => $" To keep them all would cost {page.Notation.Cost(cost)}.",
        };
        return usual.Count == 0 ? null
            : changed == 0 ? "Every order that has a usual vehicle keeps it."
            : $"{Print.Number(changed)} of {Prose.Count(usual.Count, "order")} {(changed == 1 ? "has" : "have")} "
                + $"another vehicle than usual{price}.{otherwise}";
    }

    private static string ShelfLife(Instance day, PlanClock clock)
    {
        var lives = day.ShelfLives();
        var range = lives.Count > 1 ? $"{Print.Number(lives[0])} to " : "";
        return lives.Count == 0 ? "No shelf life."
            : $"Shelf life {range}{Print.Number(lives[^1])} {clock.UnitName}, from the " + day.AgeFrom switch
            {
                AgeFrom.Departure => "departure.",
                AgeFrom.BatchEnd => "end of the batch.",
                AgeFrom.ProductionEnd => "end of production.",
                _ => "start of production.",
            };
    }

    private static string Vehicle(Fleet type, PlanPage page)
    {
        var (day, clock, notation) = (page.Instance, page.Clock, page.Notation);
        string Money(double cost) => notation.IsMoney ? notation.Cost(cost) : Print.Number(cost);
        var standard = page.Instance.VehicleTypes.FirstOrDefault(each => each.CostFactor == 1)?.Name is { } name
            ? $"{name}'s"
            : "stated";
        string?[] terms =
        [
            day.Plants.Count > 1 ? $"loads at {day.Plants[day.PlaceOfPlant(type.Plant)].Id}" : null,
            $"carries {Print.Measures(type.Capacity)}",
            type.Skills.Count == 0 ? null : $"counts as {Prose.List([.. type.Skills.Select(skill => Quote.Of(skill))])}",
            type.SpeedFactor == 1 ? null : $"drives at {Print.Number(100 * type.SpeedFactor)}% of the stated speed",
            type.Break is not { } rest ? null : $"rests for {Print.Number(rest.Duration)} {clock.UnitName} "
                + (rest.After is { } after ? $"after {Print.Number(after)} {clock.UnitName}"
                    : $"starting {clock.Window(rest.Window)}"),
            type.DutyCost == 0 ? null
                : clock.UnitName == "min" ? $"is paid {Money(60 * type.DutyCost)} an hour"
                : $"is paid {Print.Number(type.DutyCost)} for each unit of time",
            type.Trips switch { 1 => null, null => "may go out again", var most => $"makes up to {Print.Number(most)} trips" },
            type.Shift is null ? null : $"works {clock.Window(type.Shift)}",
            .. RuleTable.DutyLimits(type, Print.Number, clock.UnitName),
            $"costs {Money(type.FixedCost)} to use",
            type.CostFactor is 0 or 1 ? null : $"drives at {Print.Number(100 * type.CostFactor)}% of the {standard} cost",
        ];
        return $"Each {type.Name ?? "vehicle"} {Prose.List([.. terms.OfType<string>()], terms.Length)}.";
    }
}
