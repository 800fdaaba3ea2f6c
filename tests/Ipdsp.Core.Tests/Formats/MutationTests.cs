using System.Text;
using Ipdsp.Core.Formats;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>However a file is damaged, reading it ends in a result or in an error that names the file.</summary>
public sealed class MutationTests
{
    private const string Waypoints =
        """ "sources": [{"location": [5, 52]}, {"location": [5, 52.1], "distance": 3}, {"location": [5.2, 52]}], """;

    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("IPDSP_MUTATIONS"), out var rounds)
        ? rounds
        : 500;

    private static readonly string[] Splinters =
    [
        "\"", "'", ",", ";", ":", ".", "-", "\n", "\r", "\t", "\0", "[", "]", "{", "}", "<", "/*", "null", "true", "NaN",
        "Infinity", "0", "-1", "1e999", "1e-999", "2147483648", "99999999", "1,234", "1:30", "5kg", "\\ud800", "é", "\u0301",
        "plant", "Total", "[]", "{}", "sep=",
    ];

    private static readonly Dictionary<string, (byte[] Sound, Action<byte[]> Read)> Readers = new()
    {
        ["instance"] = (Bytes(Fixture("instance-1.json")), content => Freeze(content, "file.json")),
        ["day"] = (Bytes(Fixture("instance-2.json")), content => Freeze(content, "file.json", new())),
        ["solomon"] = (Bytes(Solomon), content => Freeze(content, "file.txt")),
        ["rich vrplib"] = (Bytes(RichVrp), content => Freeze(content, "file.vrp", new())),
        ["authors"] = (Bytes(Dantas), content => Freeze(content, "file.txt")),
        ["vrplib"] = (Bytes(Vrp), content => Freeze(content, "file.vrp")),
        ["vrplib matrix"] = (
            Bytes(Vrp.With("EUC_2D", "EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3 4 5 6")),
            content => Freeze(content, "file.vrp")),
        ["sheet"] = (Bytes(Orders), content => Freeze(content, "file.csv")),
        ["sheet in degrees"] =
            (Bytes(TwoOrders), content => InstanceFile.ReadContent(content, "file.csv", Bakery with { Speed = 30 })),
        ["workbook"] = (Workbook.Of(("Orders", Orders)), content => Freeze(content, "file.xlsx")),
        ["worksheet"] = (Workbook.Parts(("Orders", Orders))["xl/worksheets/sheet1.xml"], ReadWorksheet),
        ["matrix"] = (Bytes(Matrix), ReadMatrix),
        ["triangle"] = (Bytes("km,plant,A,B\nplant,0\nA,1,0\nB,2,3 km,0"), ReadMatrix),
        ["unlabelled"] = (Bytes("0,1,2\n3,0,4\n5,6,0"), ReadMatrix),
        ["pairs"] = (Bytes("from,to,min,km\nplant,A,6,1\nplant,B,9,2\nA,B,12,3"), ReadMatrix),
        ["windows"] = (
            Bytes(
                "id;x;y;qty;window;release;Stay;Note\nplant;0;0;;5-18h\n" +
                    "A;1;1;2;7:30 AM - 9 AM;2026-03-02 6:00;5;a\nA;1;1;3;23:00-1:00"),
            content => Freeze(content, "file.csv")),
        ["vehicles"] = (
            Bytes("Type,Count,Capacity,Cost per km,Trips,Shift\nVan,2,5,0.5,any,05:00-13:00\nBike,,2,0.1,3,"),
            content => Written(InstanceFile.ReadContent(
                Bytes(TwoOrders), "file.csv", new() { Fleet = "file 2", Speed = 30 }, Others("file 2", content)))),
        ["settings"] = (Bytes("Setting,Value\nStart at,5:00\nShelf life (h),2\nlines,2\nplant,plant\nmargin,5min"), ReadSettings),
        ["vroom"] = (Bytes(VroomTests.Input), content => Freeze(content, "file.json", new())),
        ["osrm"] = (Bytes(Osrm.With("{", "{" + Waypoints)), ReadMatrix),
        ["plan"] = (
            Bytes(Fixture("plan-1.json")),
            content => Check(content, Read(Fixture("instance-1.json"), "a.json"), InstanceFormat.Json)),
        ["day plan"] = (
            Bytes(Fixture("plan-2.json")),
            content => Check(content, Read(Fixture("instance-2.json"), "a.json"), InstanceFormat.Json)),
        ["rich solution"] = (
            Bytes("Route #1: 1 0 2\nRoute #3: 3\nCost 63\n"),
            content => Check(content, Read(RichVrp, "a.vrp"), InstanceFormat.Vrplib)),
        ["solution"] = (
            Bytes("Route #1: 1 2\nRoute #2: 3\nCost 18\n"),
            content => Check(content, Read(Vrp, "a.vrp"), InstanceFormat.Vrplib)),
    };

    public static TheoryData<string> Names => [.. Readers.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_damaged_file_is_read_or_clearly_refused(string name)
    {
        var (sound, read) = Readers[name];
        read(sound);
        var refused = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var damaged = Damage(sound, new Random(seed));
            var fault = Record.Exception(() => read(damaged));
            refused += fault is null ? 0 : 1;
            if (fault is not (null or InputException { Message: ['f', 'i', 'l', 'e', ..] }))
            {
                Assert.Fail($"Seed {seed}: {fault}\n{Encoding.UTF8.GetString(damaged)}");
            }
        }

        Assert.InRange(refused, 1, Rounds - 1);
    }

    private static byte[] Damage(byte[] content, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0 && content.Length > 0; edits--)
        {
            var start = random.Next(content.Length);
            var end = Math.Min(content.Length, start + random.Next(1 << random.Next(7)));
            byte[] middle = random.Next(6) switch
            {
                0 => [],
                1 => [(byte)random.Next(256)],
                2 => [.. content[start..end], .. content[start..end]],
                _ => Bytes(Splinters[random.Next(Splinters.Length)]),
            };
            content = [.. content[..start], .. middle, .. random.Next(20) == 0 ? [] : content[end..]];
        }

        return content;
    }

    // Whatever is accepted must also survive being stored.
    private static void Freeze(byte[] content, string name, InstanceOptions? options = null)
    {
        var frozen = Written(InstanceFile.ReadContent(content, name, options ?? Bakery));
        Assert.Equal(frozen, Written(Read(frozen, "frozen.json")));
    }

    private static void ReadWorksheet(byte[] content)
    {
        var parts = Workbook.Parts(("Orders", ""));
        parts["xl/worksheets/sheet1.xml"] = content;
        Freeze(Workbook.Zip(parts), "file.xlsx");
    }

    private static void ReadMatrix(byte[] content) =>
        InstanceFile.ReadContent(Bytes(TwoOrders), "file.csv", Bakery with { Matrix = "file", Speed = 30 },
            Others("file", content));

    private static void ReadSettings(byte[] content) =>
        Freeze(Workbook.Of(("Orders", Orders), ("Settings", Encoding.UTF8.GetString(content))), "file.xlsx");

    private static void Check(byte[] content, Instance instance, InstanceFormat format) =>
        PlanInput.Read(InputFile.FromBytes(content, "file"), instance, format).Check();
}
