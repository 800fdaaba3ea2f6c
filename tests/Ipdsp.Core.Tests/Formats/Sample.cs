using System.Text;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>Small files of each format, and ways to read them.</summary>
internal static class Sample
{
    public const string Vrp = """
        NAME : small
        TYPE : CVRP
        DIMENSION : 4
        EDGE_WEIGHT_TYPE : EUC_2D
        CAPACITY : 10
        NODE_COORD_SECTION
        1 0 0
        2 1 1
        3 3 4
        4 2 3
        DEMAND_SECTION
        1 0
        2 4
        3 5
        4 6
        DEPOT_SECTION
        1
        -1
        EOF
        """;

    // Two customers, made up in the authors' layout: the shelf life is 2 x (mean travel 4.5 + mean processing 7).
    public const string Dantas = """
        Problem nodes - [x,y]: [[50, 50], [53, 54], [50, 46], [50, 50]]

        Client demand - [p,c]: [[ 0
          7]]
        Client total demand - [c]: [0.0, 7.0]
        Production time - [p,m]: [[2]]
        Production cost - [p,m]: [[0]]
        Machine capacity - [m]: [11.6]
        Vehicle capacity - [k]: 8.5
        Service time - [c]: [1, 0]
        Vehicle fixed cost: 250
        Vehicle variable cost - [c,d]: [[99999, 5, 4, 0], [5, 99999, 9, 6], [4, 9, 99999, 4], [0, 5, 4, 99999]]
        Travel time - [c,d]: [[99999, 5, 4, 0], [5, 99999, 8, 5], [4, 8, 99999, 4], [0, 5, 4, 99999]]
        Product revenue - [p,q]: [[10]]
        Product shelf-life - [p,q]: [23.0]
        """;

    public const string Solomon = """
        small
        VEHICLE
        NUMBER  CAPACITY
          2  30

        CUSTOMER
        CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE TIME
          0  0  0   0   0  200  0
          1  3  4  10   0  40  9
          2  1  1  20  50  80  9
        """;

    public const string TwoOrders = "id,lat,lon,demand\nplant,52.0,5.0,\nA,52.1,5.0,1\nB,52.0,5.2,2\n";
    public const string Matrix = ",plant,A,B\nplant,0,1,2\nA,3,0,4\nB,5,6,0\n";
    public const string Osrm = """{ "code": "Ok", "durations": [[0, 60, 120], [180, 0, 240], [300, 360, 0]] }""";

    public static string RichVrp { get; } = Vrp.With("CAPACITY : 10\n", "VEHICLES: 3\nVEHICLES_MAX_RELOADS: 1\n").With("EOF", """
        CAPACITY_SECTION
        1 10
        2 10
        3 20
        VEHICLES_FIXED_COST_SECTION
        1 7
        2 7
        3 20
        VEHICLES_UNIT_DISTANCE_COST_SECTION
        1 1
        2 1
        3 3
        VEHICLES_RELOAD_DEPOT_SECTION
        1 1
        2 1
        3 1
        TIME_WINDOW_SECTION
        1 0 100
        2 0 5
        3 20 30
        4 0 90
        RELEASE_TIME_SECTION
        1 0
        2 0
        3 15
        4 0
        PRIZE_SECTION
        1 0
        2 0
        3 0
        4 50
        EOF
        """);

    public static InstanceOptions Bakery { get; } = new() { ShelfLife = 75, Capacity = 150, FixedCost = 50 };

    public static string Orders { get; } = File.ReadAllText(Repository.PathOf("tests", "cases", "orders.csv"));

    public static string Fixture(string name) =>
        File.ReadAllText(Repository.PathOf("tests", "Ipdsp.Core.Tests", "Formats", "Fixtures", name));

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static Instance Read(string text, string name, InstanceOptions? options = null, List<string>? warnings = null) =>
        InstanceFile.ReadContent(Bytes(text), name, options, warn: warning => warnings?.Add(warning));

    public static Plan ReadPlan(string text) => PlanJson.Read(PlanJson.Parse(InputFile.FromBytes(Bytes(text), "plan.json")));

    public static string Written(Instance instance) => Encoding.UTF8.GetString(InstanceFile.ToBytes(instance));

    public static Instance Sheet(string text, List<string>? warnings = null) => Read(text, "orders.csv", Bakery, warnings);

    public static Instance WithMatrix(string orders, string matrix, List<string>? warnings = null) => InstanceFile.ReadContent(
        Bytes(orders), "orders.csv", Bakery with { Matrix = "times" }, Others("times", Bytes(matrix)), warning =>
            warnings?.Add(warning));

    public static Dictionary<string, byte[]> Others(string name, byte[] content) => new() { [name] = content };

    public static string Refusal(Func<object> read) => Assert.Throws<InputException>(read).Message;

    /// <summary>The travel times, row by row.</summary>
    public static double[] Times(Instance instance)
    {
        var nodes = Enumerable.Range(0, instance.Customers.Count + 1).ToList();
        return [.. nodes.SelectMany(from => nodes.Select(to => instance.TravelTime(from, to)))];
    }

    /// <summary>Replaces text that must be there, so that no test passes on an unchanged sample.</summary>
    public static string With(this string text, string old, string replacement)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }
}
