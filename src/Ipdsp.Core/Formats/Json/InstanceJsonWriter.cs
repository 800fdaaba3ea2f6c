using System.Globalization;
using static Ipdsp.Core.Formats.JsonText;

namespace Ipdsp.Core.Formats;

/// <summary>Writes ipdsp-instance/1 so that it reads back to the last bit, and the same instance gives the same bytes.</summary>
[Experimental(Unstable.Id)]
public static class InstanceJsonWriter
{
    /// <summary>Writes the whole document.</summary>
    /// <param name="instance">What to write.</param>
    /// <param name="output">Where to.</param>
    /// <param name="asMatrix">Whether to spell a rule on positions out, for programs that know only matrices.</param>
    public static void Write(Instance instance, TextWriter output, bool asMatrix = false)
    {
        var fleet = instance.Vehicles;
        var members = Present(
            ("format", Of(InstanceJsonReader.Format)),
            ("name", Of(instance.Name)),
            ("timeUnit", Optional(instance.TimeUnit)),
            ("nominalNsl", Optional(instance.NominalNsl)),
            ("shelfLife", Optional(instance.ShelfLife)),
            ("vehicles", Inline(
                ("capacity", Of(fleet.Capacity)), ("fixedCost", Of(fleet.FixedCost)), ("count", Optional(fleet.Count)))),
            ("plant", instance.Plant is { } plant ? Inline(("x", Of(plant.X)), ("y", Of(plant.Y))) : null),
            ("customers", Lines(instance.Customers.Select(Customer), "  ")));
        output.Write($"{{\n  {string.Join(",\n  ", members)}");
        var size = instance.Customers.Count + 1;
        if (asMatrix || instance.TravelTimes is not { IsMatrix: false, Speed: null, Rounding: Rounding.None })
        {
            WriteTravel("travelTimes", instance.TravelTimes, instance.TravelTime);
        }

        if (!ReferenceEquals(instance.TravelCosts, instance.TravelTimes))
        {
            WriteTravel("travelCosts", instance.TravelCosts, instance.TravelCost);
        }

        output.Write("\n}\n");

        void WriteTravel(string key, Travel travel, Func<int, int, double> between)
        {
            output.Write($",\n  \"{key}\": ");
            if (travel.IsMatrix || asMatrix)
            {
                WriteMatrix(output, size, between);
            }
            else
            {
                output.Write(travel.Speed is { } speed
                    ? Inline(("greatCircleSpeed", Of(speed)))
                    : Inline(("rounding", Of(Choices.Rounding.WordFor(travel.Rounding)))));
            }
        }
    }

    private static string Customer(Customer customer) => Inline(
        ("id", Of(customer.Id)),
        ("x", Optional(customer.Position?.X)),
        ("y", Optional(customer.Position?.Y)),
        ("demand", Of(customer.Demand)),
        ("processingTime", Of(customer.ProcessingTime)),
        ("serviceTime", customer.ServiceTime == 0 ? null : Of(customer.ServiceTime)));

    private static void WriteMatrix(TextWriter output, int size, Func<int, int, double> between)
    {
        Span<char> digits = stackalloc char[32];
        for (var from = 0; from < size; from++)
        {
            output.Write(from == 0 ? "[\n    " : "],\n    ");
            for (var to = 0; to < size; to++)
            {
                var entry = between(from, to);
                entry.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
                output.Write(to == 0 ? '[' : ',');
                output.Write(double.IsFinite(entry) ? digits[..length] : "null".AsSpan());
            }
        }

        output.Write("]\n  ]");
    }
}
