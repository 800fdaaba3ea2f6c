using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>Which column becomes what.</summary>
public sealed class SheetColumnTests
{
    private static readonly InstanceOptions Driving = Bakery with { Speed = 30 };

    [Theory]
    [InlineData("Store name,GPS lat,GPS long,Total weight (kg),Stop duration (min),Shelf life (h)")]
    [InlineData("Cliente,Latitud,Longitud,Cantidad,Tiempo de descarga,Vida útil (horas)")]
    [InlineData("Loja,Latitude,Longitude,Quantidade,Tempo de atendimento (minutos),Validade (h)")]
    [InlineData("Kundenname,Breitengrad,Längengrad,Anzahl,Standzeit in Minuten,Haltbarkeit (Std.)")]
    [InlineData("Nom du client,Latitude,Longitude,Quantité,Durée de service,Durée de vie (heures)")]
    public void Everyday_headers_are_known_in_five_languages(string header) => Assert.Equal(
        new Customer("A", 7, 0, 4, new(5.2, 52.1)) { ShelfLife = 120 },
        Read($"{header}\nplant,52,5\nA,52.1,5.2,7,4,2", "a.csv", Driving).Customers[0]);

    [Fact]
    public void Any_header_can_be_named_and_a_sheet_may_have_none()
    {
        var named =
            Driving with { Columns = ["id=Wer", "position=Wo", "demand=Was", "service-time=Wie lang as s"], Plant = "52,5" };
        var numbered = Bakery with { Columns = ["x=#1", "y=#2"], Demand = 3, Plant = "0,0" };

        Assert.Equal(
            new Customer("A", 7, 0, 1.5, new(5.2, 52.1)),
            Read("Wer;Wo;Was;Wie lang\nA;52.1, 5.2;7;90", "a.csv", named).Customers.Single());
        Assert.Equal(
            [new("row 1", 3, Position: new(1, 2)), new Customer("row 2", 3, Position: new(3, 4))],
            Read("1,2\n3,4\n", "a.csv", numbered).Customers);
    }

    [Fact]
    public void The_reading_is_told_and_unused_columns_come_through_unless_they_are_ignored()
    {
        var (reading, warnings) = (new List<string>(), new List<string>());
        var sheet = "Order No,Note,Name,x,y,Trays,Unloading (s),Max weight,Price\nplant,,,0,0\n7,=1+1,Inn,3,4,2,90,8,5";

        var day = InstanceFile.ReadContent(
            Bytes(sheet), "a.csv", Bakery with { Ignore = ["price"], Columns = ["note=Max weight"], TimePerUnit = 1 }, null,
            warnings.Add, reading.Add);

        Assert.Equal([new("Name", "Inn"), new("Note", "=1+1"), new("Max weight", "8")], day.Customers[0].Details);
        Assert.Equal(day.Customers, Read(Written(day), "a.json").Customers);
        Assert.Equal(
            [
                "a.csv: 1 order, and \"plant\" is the plant. id: \"Order No\"; x: \"x\"; y: \"y\"; demand: \"Trays\"; " +
                    "service-time: \"Unloading (s)\", in s.",
                "a.csv: Not used, but shown at each stop: \"Note\", \"Name\" and \"Max weight\".",
            ],
            reading[..2]);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("id,x,y,Amount\nplant,0,0\nA,1,1,84.50", "\"Amount\" looks like money")]
    [InlineData("id,x,y,qty,Stay (min)\nplant,0,0\nA,1,1,1,5:30", "could be minutes and seconds, or hours and minutes")]
    [InlineData("id,x,y,qty,Priority\nplant,0,0\nA,1,1,1,1\nB,1,1,1,2", "\"Priority\" looks like a rule")]
    [InlineData("id,x,y,qty\nplant,0,0\nA,1,1,1.200\nB,1.5,1,950", "\"1.200\" is ambiguous")]
    [InlineData("Name,Address,qty\nInn,1 High Street,2", "There are addresses, but no positions")]
    [InlineData("id,lat,lon,qty\nplant,52,5\nA,52.1,5,1\nB,40.7,-74,1", "line 4: \"B\" is 5885 km from the others")]
    [InlineData("id,lat,lon,qty\nplant,5,52\nA,52.1,5,1\nB,52,5.1,1", "line 2: The plant seems to have its latitude and")]
    [InlineData("id,lat,lon,qty\nplant,52,5\nA,,,1", "line 3: \"A\" has no position")]
    public void Where_two_readings_differ_or_a_value_cannot_be_meant_the_user_is_asked(string sheet, string message) =>
        Assert.Contains(message, Refusal(() => Read(sheet, "a.csv", Driving)), StringComparison.Ordinal);

    [Theory]
    [InlineData("id,lat,lon,qty\nMain warehouse,52,5,0\nA,52.1,5,1")]
    [InlineData("id,type,lat,lon,qty\nA,shop,52.1,5,1\n7,Dépôt,52,5,")]
    [InlineData("id,lat,lon,qty\ndepot,52,5,0\nA,52.1,5,1\ndepot,52,5,0")]
    [InlineData("id,lat,lon,qty,depot_lat,depot_lon\nA,52.1,5,1,52,5")]
    [InlineData("id,lat,lon,qty\nplant,52°00'00\"N,5°0'E,\nA,52.1,5,1")]
    public void The_plant_is_found_however_it_is_given(string sheet)
    {
        var day = Read(sheet, "a.csv", Driving);

        Assert.Equal((new Point(5, 52), "A"), (day.Plants[0].Position, day.Customers.Single().Id));
    }

    [Fact]
    public void Rows_with_one_id_are_joined_only_if_one_stop_can_serve_them()
    {
        var day = Sheet("id,x,y,demand,item\nplant,0,0\nA,1,1,5,rye\nA,,,7,rolls\nA,1,1,140,buns\nB,2,2,1\nB,3,3,1");

        Assert.Equal([("A", 12), ("A (2)", 140), ("B", 1), ("B (2)", 1)],
            day.Customers.Select(order => (order.Id, order.Demand)));
        Assert.Equal("rye; rolls", day.Customers[0].Details.Single().Value);
    }
}
