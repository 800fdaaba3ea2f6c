namespace Ipdsp.Core.Formats;

/// <summary>The vehicles of a VROOM input. Each place at which some start is a plant.</summary>
internal sealed class VroomFleet
{
    private readonly IReadOnlyList<JsonField> vehicles;
    private readonly List<string> starts;

    public VroomFleet(IReadOnlyList<JsonField> vehicles, bool hasMatrices)
    {
        string Place(JsonField vehicle, string end) =>
            (hasMatrices || vehicle[end].IsMissing ? vehicle[$"{end}_index"].Scalar() : null)
            ?? string.Join(',', vehicle[end].Items().Select(degrees => degrees.Number()));
        static string Profile(JsonField vehicle) => vehicle["profile"].Text() ?? "car";

        (this.vehicles, starts) = (vehicles, [.. vehicles.Select(vehicle => Place(vehicle, "start"))]);
        Firsts = [.. vehicles.Zip(starts).DistinctBy(each => each.Second).Select(each => each.First)];
        foreach (var (vehicle, start) in vehicles.Zip(starts))
        {
            var rule = start == "" || Place(vehicle, "end") == "" ? "has no start or no end, and open routes are"
                : Place(vehicle, "end") != start ? "ends elsewhere than it starts, which is"
                : Profile(vehicle) != Profile(vehicles[0]) ? "has another profile than the first, and roads by vehicle are"
                : null;
            if (rule is not null)
            {
                vehicle.Fault($"This vehicle {rule} not modelled.");
            }
        }
    }

    /// <summary>For each plant, the first vehicle that starts there.</summary>
    public IReadOnlyList<JsonField> Firsts { get; }

    /// <summary>Null where there is only one.</summary>
    public string? PlantId(int plant) => Firsts.Count == 1 ? null : $"plant {plant + 1}";

    /// <summary>One for each vehicle. Shifts and the windows of breaks are still in VROOM's seconds.</summary>
    /// <param name="amounts">Reads a capacity.</param>
    /// <param name="needed">The skills that tell the vehicles apart for some job.</param>
    public List<Fleet> Read(Func<JsonField, Load> amounts, IEnumerable<string> needed, bool takesBreaks)
    {
        var plants = starts.Distinct().ToList();
        return [.. vehicles.Zip(starts, (vehicle, start) =>
            new Fleet(amounts(vehicle["capacity"]), vehicle["costs"]["fixed"].Amount() ?? 0)
            {
                Shift = vehicle["time_window"].Window(),
                Plant = PlantId(plants.IndexOf(start)),
                Skills = [.. needed.Intersect(SkillsOf(vehicle))],
                MaxDistance = vehicle["max_distance"].Amount() / 1000,
                Break = takesBreaks ? BreakOf(vehicle["breaks"]) : null,
            })];
    }

    public static IEnumerable<string> SkillsOf(JsonField owner) => owner["skills"].Items().Select(skill => skill.Scalar() ?? "");

    private static BreakRule? BreakOf(JsonField breaks)
    {
        if (breaks.Items() is not [var first, ..] all)
        {
            return null;
        }

        if (all.Count > 1 || first["time_windows"].Count != 1)
        {
            breaks.Ask(
                $"This sets {(all.Count > 1 ? "several breaks" : "a break with no window or with several")}, "
                    + "but Ipdsp models one break with one window.",
                UnknownKeys.Without("breaks"));
            return null;
        }

        breaks.Warn(
            "A break is taken if the duty starts before its window and ends after it. VROOM would stretch a shorter one.");
        return first["service"].Amount() / 60 is > 0 and var minutes
            ? new(minutes) { Window = first["time_windows"].At(0).Window() }
            : null;
    }
}
