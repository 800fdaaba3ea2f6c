using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>One small bakery, in the ways that people keep its tables.</summary>
public sealed class ProductSheetTests
{
    private static readonly Dictionary<string, string> Tables = new()
    {
        ["Orders"] = "Customer,Product,Quantity\nAlder,Rolls,24\nBirch,Rye,2\nAlder,Rye,3\nAlder,Rolls,6",
        ["Customers"] = "Customer,x,y,Window,Skip cost\nPlant,0,0\nAlder,3,4,07:00-08:00,50\nBirch,6,8,06:00-09:00\nCedar,9,9",
        ["Products"] = "Product,Baking time,Cooling,Shelf life,Per tray,Load,Family,Ovens\n"
            + "Rolls,18,10,120,12,0.5,Wheat\nRye,50,40,,4,2,,Deck",
        ["Ovens"] = "Oven,Count,Trays,Cost per batch,Shift\nDeck,1,8,6,03:00-09:00\nRack,2,18",
        ["Changeovers"] = "From,To,Time\nRye,Wheat,15",
    };

    private static readonly string Clean = Text(Book());

    public static TheoryData<string, string> Alike => new()
    {
        { "Orders", "Customer,Rolls,Rye\nAlder,30,3\nBirch,,2" },
        { "Orders", "Monday's orders\n\nCustomer,rolls,RYE\nAlder,30,3\nBirch,0,2\nCedar,,\nTotal,30,5" },
        { "Orders", "Kunde,Artikel,Menge\nAlder,rolls ,30\nbirch,Rye,2\nAlder,rye,3\nSumme,,35" },
        { "Orders", "Customer,Product,Quantity,Product,Quantity\nAlder,Rolls,30,Rye,3\nBirch,Rye,2" },
        { "Orders", "Customer,What,Quantity\nAlder,Rolls,30\nBirch,Rye,2\nCustomer,What,Quantity\nAlder,Rye,3\nCedar,Rye," },
        {
            "Products",
            "Produkt,Backzeit,Abkühlzeit,Haltbarkeit (h),Stück pro Blech,Load,Teig,Ofen\n"
            + "Rolls,18 min,10,2,12,0.5,Wheat\nRye,50,40,,4,2,,deck"
        },
        { "Orders", "Product,Alder,Birch,Total\nRolls,30,,30\nRye,3,2,5" },
        { "Orders", "Customer,Product,Quantity\nAlder,Rolls,30\n,Rye,3\nBirch,Rye,2\n,Rolls," },
        { "Orders", "Customer,Product,Quantity\nAlder,Rolls,2.5 dozen\nAlder,Rye,3 pcs\nBirch,Rye,0.5 trays" },
        { "Ovens", "Oven,Count,Trays,Cost per batch,On,Off\nDeck,1,8,6,03:00,09:00\nRack,2,18" },
        { "Changeovers", "From,To,Time\nAny,Wheat,15" },
        { "Changeovers", "min,Wheat,Rye\nWheat,,0\nrye,15," },
        { "Changeovers", "From family,To family,Cleaning (s)\nrye,WHEAT,900" },
    };

    [Fact]
    public void Order_lines_and_their_tables_become_one_stop_for_each_shop_that_orders()
    {
        var day = Book().Read();

        Assert.Equal(["Alder", "Birch"], day.Customers.Select(order => order.Id));
        Assert.Equal([new("Rolls", 30), new("Rye", 3)], day.Customers[0].Items);
        Assert.Equal(
            (21, new TimeWindow(420, 480), 50), (day.Customers[0].Demand[0], day.Customers[0].Window, day.Customers[0].SkipCost));
        Assert.Equal(
            [
                new("Rolls", 18) { Cooling = 10, ShelfLife = 120, PerSlot = 12, Load = 0.5, Family = "Wheat" },
                new("Rye", 50) { Cooling = 40, PerSlot = 4, Load = 2, Lines = ["Deck"] },
            ],
            day.Production.Products);
        Assert.Equal(
            [new("Deck") { Slots = 8, BatchCost = 6, Shift = new(180, 540) }, new("Rack", 2) { Slots = 18 }],
            day.Production.LineTypes);
        Assert.Equal([new("Rye", "Wheat", 15)], day.Production.Changeovers);
    }

    [Theory]
    [MemberData(nameof(Alike))]
    public void Another_way_to_keep_a_table_gives_the_same_day(string name, string rows) =>
        Assert.Equal(Clean, Text(Book((name, rows))), ignoreCase: true);

    [Fact]
    public void Separate_files_give_the_same_day_as_sheets_do()
    {
        var files = new Interview(Bytes(Tables["Orders"]))
        {
            Options = new()
            {
                Capacity = 100,
                Customers = "Customers",
                Products = "Products",
                LineTypes = "Ovens",
                Changeovers = "Changeovers"
            },
            Others = Tables.ToDictionary(table => table.Key, table => Bytes(table.Value.Replace(',', ';'))),
        };

        Assert.Equal(Clean, Text(files));
    }

    [Fact]
    public void Codes_join_the_tables_and_the_numbers_of_order_lines_do_not()
    {
        var day = Book(
            ("Orders", "id,customer id,article no,qty\n1,2,100,30\n2,1,200,2\n3,2,200,3"),
            ("Customers", "id,name,x,y\n0,Depot,0,0\n1,Birch,6,8\n2,Alder,3,4"),
            ("Products", "Code,Product,Batch time,Family\n100,Rolls,18,Wheat\n200,Rye,50")).Read();

        Assert.Equal([("2", 33), ("1", 2)], day.Customers.Select(order => (order.Id, order.Demand[0])));
        Assert.Equal((new Item("Rolls", 30), new Point(3, 4)), (day.Customers[0].Items[0], day.Customers[0].Position));
    }

    [Fact]
    public void Standing_orders_have_a_quantity_for_each_day()
    {
        var book = Book(("Orders", "Customer,Product,Mon,Tue\nAlder,Rolls,9,30\nBirch,Rye,1,2\nAlder,Rye,,3"));

        Assert.Equal(Clean, Written(book.With("day", "Tuesday").Read().WithOrders(order => order with { Details = [] })));
    }

    [Theory]
    [InlineData(
        "Orders", "Birch,Rye", "Birch,Ry", "sheet \"Orders\", row 3: The product \"Ry\" in column B", "Did you mean \"Rye\"?")]
    [InlineData("Orders", "Birch,Rye", "Brich,Rye", "row 3: The customer \"Brich\" in column A", "Did you mean \"Birch\"?")]
    [InlineData("Orders", "Birch,Rye", "Birch,", "row 3: The product in column B is empty", "")]
    [InlineData("Orders", "Rye,2", "Rye,2.5", "row 3: For \"Birch\", the", "must be a whole number")]
    [InlineData("Orders", "Rye,2", "Rye,-2", "row 3", "must be a whole number")]
    [InlineData("Customers", "Cedar", "alder", "sheet \"Customers\", row 5: The customer \"alder\" in column A", "row 3 too")]
    [InlineData("Customers", "06:00-09:00", "early", "sheet \"Customers\", row 4: For \"Birch\", the window", "\"early\"")]
    [InlineData("Products", "Rye,50", "Rye,1,,,1,1\nRye,50", "sheet \"Products\", row 4: The product \"Rye\"", "row 3 too")]
    [InlineData("Products", ",Deck", ",Dek", "sheet \"Products\", row 3: The line \"Dek\" in column H", "Did you mean \"Deck\"?")]
    [InlineData("Products", "120,12", "120,1.5", "sheet \"Products\", row 2", "must be a whole number")]
    [InlineData("Products", "Cooling", "Proofing", "\"Proofing\"", "--column cooling=Proofing")]
    [InlineData("Products", "Rye,50", "Rye,", "row 3: For \"Rye\", the batch time", "or be 0 if it comes from stock")]
    [InlineData(
        "Products", ",,4,2", ",,,2", "row 3: For \"Rye\", the number of units in a slot", "since other products have one")]
    [InlineData("Orders", "Rye,2", "Rye,2 boxes", "row 3: The quantity counts \"boxes\"", "Count pieces, dozens or trays")]
    [InlineData("Ovens", "Rack", "Deck", "sheet \"Ovens\", row 3: The line \"Deck\"", "row 2 too")]
    [InlineData("Changeovers", "Wheat", "Weat", "row 2: The family \"Weat\" in column B", "Did you mean \"Wheat\"?")]
    [InlineData("Changeovers", "15", "15\nRye,Wheat,9", "row 3: The changeover from \"Rye\" to \"Wheat\"", "row 2 too")]
    public void A_fault_is_refused_with_its_cell_and_its_cure(
        string name, string old, string replacement, string place, string cure)
    {
        var refusal = Refusal(Book((name, Tables[name].With(old, replacement))).Read);

        Assert.Contains(place, refusal, StringComparison.Ordinal);
        Assert.Contains(cure, refusal, StringComparison.Ordinal);
        Assert.DoesNotContain("faults.", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Rey", "Did you mean \"Rye\"?")]
    [InlineData("Brioche", "\"Brioche\" in column C is not in the sheet \"Products\"")]
    [InlineData("Loaves", "\"Loaves\" is no product")]
    public void No_column_of_a_grid_is_dropped_for_being_no_product(string header, string refusal) => Assert.Contains(
        refusal, Refusal(
            Book(("Orders", $"Customer,Rolls,{header}\nAlder,30,1 sliced\nBirch,4,2")).Read), StringComparison.Ordinal);

    [Fact]
    public void A_weight_counts_where_the_vehicles_state_one_and_is_asked_about_where_they_do_not()
    {
        var weights = ("Products", Tables["Products"].With("Load", "Weight (g)"));
        var carried = Book(weights, ("Vehicles", "Vehicle,Payload (kg)\nVan,0.1")) with { Options = new() };

        Assert.Equal(0.021, carried.Read().Customers[0].Demand[0], 1e-12);
        Assert.Equal(0.1, carried.Read().VehicleTypes[0].Capacity[0]);
        Assert.Equal(21, Book(weights).Choosing("product-load").Read().Customers[0].Demand[0]);
        Assert.Equal(33, Book(weights).Choosing("--ignore").Read().Customers[0].Demand[0]);
    }

    [Theory]
    [InlineData("Qty (dozen)\nAlder,Rolls,2", 24)]
    [InlineData("Trays\nAlder,Rye,3", 12)]
    [InlineData("Qty,Unit\nAlder,Rolls,2,tray\nAlder,Rolls,1,Dozen\nAlder,Rolls,5,each", 41)]
    public void Dozens_and_trays_are_counted_in_units(string rows, int units) =>
        Assert.Equal(units, Book(("Orders", $"Customer,Product,{rows}")).Read().Customers[0].Items[0].Quantity);

    [Fact]
    public void Boxes_of_an_unknown_size_are_asked_about()
    {
        var book = Book(("Orders", "Customer,Product,Boxes\nAlder,Rolls,5"));

        Assert.Contains("counts \"boxes\"", Refusal(book.Read), StringComparison.Ordinal);
        Assert.Equal(5, book.Choosing("as pcs").Read().Customers[0].Items[0].Quantity);
    }

    [Fact]
    public void A_capacity_in_trays_is_filled_by_trays_and_one_in_crates_is_asked_about()
    {
        static Interview Holding(string unit) => Book(
            ("Products", "Product,Baking time,Per tray,Family\nRolls,18,12,Wheat\nRye,50,4"),
            ("Vehicles", $"Vehicle,Capacity ({unit})\nVan,4")) with
        { Options = new() };

        Assert.Equal(2.5 + 0.75, Holding("trays").Read().Customers[0].Demand[0], 1e-9);
        Assert.Contains("\"Capacity (crates)\" does not count units", Refusal(Holding("crates").Read), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Spar", null)]
    [InlineData("Spar Zuid", "id=Account")]
    public void Two_branches_of_one_name_go_by_their_codes(string listed, string? answer)
    {
        var book = Book(
            ("Orders", "Account,Customer,Product,Qty\nC1,Spar,Rye,4\nC2,Spar,Rye,6"),
            ("Customers", $"Account,Customer,x,y\nC0,Plant,0,0\nC1,Spar,3,4\nC2,{listed},6,8"));

        var day = (answer is null ? book : book.Choosing(answer)).Read();

        Assert.Equal([(3, 4), (6, 6)], day.Customers.Select(order => (order.Position!.Value.X, order.Items[0].Quantity)));
    }

    [Fact]
    public void A_row_that_is_called_the_bakery_is_offered_as_the_plant() =>
        Assert.Equal(Clean, Text(Book(("Customers", Tables["Customers"].With("Plant", "Bakery"))).Choosing("--plant Bakery")));

    [Fact]
    public void The_hours_of_an_oven_can_be_named() => Assert.Equal(
        new TimeWindow(180),
        Book(("Ovens", "Oven,Trays,Hot\nDeck,8,03:00")).Choosing("shift-start=lines:Hot").Read().Production.LineTypes[0].Shift);

    [Fact]
    public void A_fault_in_a_grid_with_the_customers_across_names_its_own_cell() => Assert.Contains(
        "In column C: The customer \"Brich\" in row 1 is not in",
        Refusal(Book(("Orders", "Product,Alder,Brich,Cedar\nRolls,30,1,2\nRye,3,2")).Read), StringComparison.Ordinal);

    [Fact]
    public void A_table_of_travel_without_labels_follows_the_customers()
    {
        var book = Book(("Customers", "Customer,Window\nPlant\nBirch,06:00-09:00\nAlder,07:00-08:00"));

        Assert.Equal([0, 2, 1], Times(book.WithMatrix("0,1,2\n3,0,4\n5,6,0").Read())[..3]);
    }

    [Fact]
    public void A_price_list_is_no_table_of_products() => Assert.False(Interview.OfBook(
        ("Orders", "Shop,x,y,Product,Quantity\nPlant,0,0\nAlder,3,4,Rye,5\nAlder,3,4,Rolls,6"),
        ("Products", "Product,Price\nRye,3.2\nRolls,0.4")).Read().HasProducts);

    [Fact]
    public void Order_lines_may_outnumber_the_limit_on_customers_up_to_their_own()
    {
        static Interview Of(int rows) =>
            Book(("Orders", "Customer,Product,Quantity" + string.Concat(Enumerable.Repeat("\nBirch,Rye,1", rows))))
            .With("equalRows", "add") is var book ? book with { Options = book.Options with { Capacity = 1e6 } } : book;

        Assert.Equal([new("Rye", 20_001)], Of(20_001).Read().Customers.Single().Items);
        Assert.Contains("more than 50,000 order lines", Refusal(Of(50_002).Read), StringComparison.Ordinal);
    }

    private static Interview Book(params (string Name, string Rows)[] changed) =>
        Interview.OfBook([.. changed.UnionBy(Tables.Select(table => (Name: table.Key, Rows: table.Value)), table => table.Name)]);

    private static string Text(Interview files) => Written(files.Read());
}
