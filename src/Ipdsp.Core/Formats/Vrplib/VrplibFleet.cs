namespace Ipdsp.Core.Formats;

/// <summary>
/// The vehicles of a VRPLIB file. Each key may also be a section with a line for each vehicle, as PyVRP writes them. Each run of
/// like vehicles becomes a type, so that the vehicles keep their numbers, by which a .sol file knows them.
/// </summary>
internal static class VrplibFleet
{
    public const string MostReloads = "VEHICLES_MAX_RELOADS";
    public const string Reloads = "VEHICLES_RELOAD_DEPOT_SECTION";
    public const string Homes = "VEHICLES_DEPOT_SECTION";
    public const string Allowed = "VEHICLES_ALLOWED_CLIENTS_SECTION";

    private static readonly Key<Fleet>[] Keys = [.. KeyTable.Vehicle.Where(key => key.Vrplib is not null)];

    /// <summary>Those that have a line for each vehicle.</summary>
    public static IReadOnlyList<string> Sections { get; } =
        ["CAPACITY_SECTION", .. Keys.Select(key => $"{key.Vrplib![0]}_SECTION"), $"{MostReloads}_SECTION", Reloads, Homes,
            Allowed];

    /// <summary>The types, and the nodes that are no depot, with the skills that say which types may serve them.</summary>
    public static (List<Fleet> Types, List<Customer> Customers) Read(
        VrplibDocument document, double? capacity, Customer[] nodes, InputFile file)
    {
        var (count, section) = (document.Count("VEHICLES"), Sections.FirstOrDefault(document.Has));
        var listed = section is null ? document.Depots.Count
            : count ?? throw document.Fault(section, $"{section} needs VEHICLES, which is missing.");
        var homes = HomesOf(document, listed, file);
        var values = Keys.SelectMany(key => key.Vrplib!).Concat(["CAPACITY", MostReloads])
            .ToDictionary(name => name, name => document.Values(name, listed));
        if (!document.Has(Reloads) && values[MostReloads][0] is not null)
        {
            var stated = document.Has(MostReloads) ? MostReloads : $"{MostReloads}_SECTION";
            throw document.Fault(stated, $"{MostReloads} needs {Reloads}, which is missing.");
        }

        // It limits driving and service (Christofides, Mingozzi and Toth 1979). That is a duration only where nobody waits.
        // LKH-3's files have a 0 for no limit.
        values["DISTANCE"] = Array.ConvertAll(values["DISTANCE"], limit => limit > 0 ? limit : null);
        var waits = nodes.Any(node => node.Window?.From > 0) ? VrplibNodes.Combined : "";
        if (values["DISTANCE"][0] is not null
            && new[] { "TIME_WINDOW_SECTION", Reloads, waits }.FirstOrDefault(document.Has) is { } other)
        {
            throw document.Fault("DISTANCE", $"DISTANCE together with {other} limits driving and service apart from waiting, "
                + "which Ipdsp does not model. For driving alone, write VEHICLES_MAX_DISTANCE.");
        }

        var (skills, customers) = Access(document, listed, nodes, file);
        var types = new List<Fleet>();
        for (var vehicle = 0; vehicle < listed; vehicle++)
        {
            var room = values["CAPACITY"][vehicle] ?? capacity ?? throw document.Missing("CAPACITY");
            var trips = document.Has(Reloads) ? (int)Math.Min(int.MaxValue, 1 + values[MostReloads][vehicle] ?? int.MaxValue) : 1;
            var home = nodes[homes[vehicle] - 1];
            var type = Keys.Fill(
                new(room)
                {
                    Trips = TripCount.AsLimit(trips),
                    Shift = home.Window,
                    Plant = document.Depots.Count > 1 ? home.Id : null,
                    Skills = skills[vehicle],
                },
                key => key.Vrplib!.Min(name => values[name][vehicle]));
            if (types is [.., var last] && last with { Count = null } == type)
            {
                types[^1] = last with { Count = last.Count + 1 };
            }
            else
            {
                types.Add(type with { Count = section is null ? count : 1 });
            }
        }

        return (types.Count == 1 ? types : [.. types.Select((type, index) => type with { Name = $"type {index + 1}" })],
            customers);
    }

    // By vehicle, the node of its depot. Without VEHICLES, each depot has as many as it needs.
    private static int[] HomesOf(VrplibDocument document, int listed, InputFile file)
    {
        int[] homes = document.Rows(Homes, listed) is { } rows
            ? [.. rows.Select(row => row.Values[0] is var node && document.Depots.Any(depot => depot == node) ? (int)node
                : throw file.Fault(row.Line, $"{Homes} names node {Figure.Of(node)}, which is no depot."))]
            : document.Depots.Count == 1 ? [.. Enumerable.Repeat(document.Depots.Min, listed)]
            : !document.Has("VEHICLES") ? [.. document.Depots]
            : throw document.Fault("VEHICLES", $"There are several depots, so {Homes} must say where each vehicle is.");
        return document.Rows(Reloads, listed)?.Where((row, vehicle) => row.Values[0] != homes[vehicle])
            .FirstOrDefault() is { } away
            ? throw file.Fault(away.Line, $"{Reloads} names another node than the vehicle's depot, which Ipdsp does not model.")
            : homes;
    }

    // Customers that the same vehicles may serve share a skill, which just those vehicles have.
    private static (string[][] OfVehicles, List<Customer> Customers) Access(
        VrplibDocument document, int listed, Customer[] nodes, InputFile file)
    {
        var rows = document.Rows(Allowed, listed) ?? [];
        bool IsNode(double number) => double.IsInteger(number) && number >= 1 && number <= nodes.Length;
        if (Array.Find(rows, row => !row.Values.All(IsNode)) is { } odd)
        {
            throw file.Fault(odd.Line, $"{Allowed} must list nodes, from 1 to {nodes.Length}.");
        }

        var allowed = Array.ConvertAll(rows, row => row.Values.ToHashSet());
        var (skills, customers) = (new OrderedDictionary<IReadOnlyList<bool>, string>(), new List<Customer>());
        foreach (var node in Enumerable.Range(1, nodes.Length).Except(document.Depots))
        {
            var may = ValueList<bool>.Of([.. allowed.Select(some => some.Contains(node))]);
            if (rows.Length > 0 && !may.Contains(true))
            {
                throw document.Fault(Allowed, $"{Allowed} lets no vehicle serve node {node}.");
            }

            if (may.Contains(false))
            {
                skills.TryAdd(may, $"access {skills.Count + 1}");
            }

            customers.Add(nodes[node - 1] with { Skills = skills.TryGetValue(may, out var skill) ? [skill] : [] });
        }

        return ([.. Enumerable.Range(0, listed).Select(vehicle =>
            skills.Where(skill => skill.Key[vehicle]).Select(skill => skill.Value).ToArray())], customers);
    }
}
