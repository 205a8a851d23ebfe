namespace Cfr.Games.Tests;

public class FamilyFileTests
{
    // The figures are OpenSpiel's.
    [Theory]
    [InlineData("kuhn", "players = 3", new[] { 0.546875, 0.6927083333333, 0.8229166666667 })]
    [InlineData("leduc", "", new[] { 2.165625, 2.5815972222222 })]
    [InlineData("leduc", "players = 3", new[] { 3.9935491760362, 4.0959029155644, 4.5217692487875 })]
    [InlineData("liars-dice", "faces = 4", new[] { 0.6993303571429, 0.6107886904762 })]
    [InlineData("goofspiel", "cards = 5", new[] { 0.775, 0.775 })]
    [InlineData("battleship", "", new[] { 0.3194444444444, 0.1805555555556 })]
    [InlineData("sheriff", "", new[] { 2.625, 0.5625 })]
    public void Gains_against_uniform_play_are_those_of_OpenSpiel(string family, string keys, double[] gains)
    {
        Report uniform = Solver.Score(Read(family, keys));
        Solves.AssertClose(gains, uniform.Gains, tolerance: 1e-11);
    }

    [Theory]
    [InlineData("goofspiel", "", 81, 81)]
    [InlineData("liars-dice", "faces = 5", 2560, 2560)]
    [InlineData("battleship", "", 1413, 1873)]
    [InlineData("sheriff", "items = 5\nbribe = 5\nrounds = 3", 943, 942)]
    public void Sets_are_counted_as_in_OpenSpiel(string family, string keys, int first, int second) =>
        Assert.Equal([first, second], Read(family, keys).Facts.Infosets);

    [Theory]
    [InlineData("liars_dice", "", "f.toml:1:9:", "liars-dice")]
    [InlineData("leduc", "rank = 4", "f.toml:2:1:", "ranks")]
    [InlineData("goofspiel", "cards = 2.5", "f.toml:2:9:", "whole")]
    [InlineData("battleship", "ships = [3]", "f.toml:2:9:", "do not fit")]
    [InlineData("battleship", "values = [1, 2]", "f.toml:2:10:", "one for each")]
    [InlineData("goofspiel", "bids = \"opne\"", "f.toml:2:9:", "Did you mean open?")]
    [InlineData("goofspiel", "prizes = true", "f.toml:2:10:", "descending, random")]
    [InlineData("dark-hex", "rows = 1", "f.toml:2:8:", "from 2 to 26")]
    [InlineData("dark-hex", "rows = 12\ncolumns = 12", "f.toml:2:8:", "Keep it to 128")]
    [InlineData("oshi-zumo", "coins = 3\nmin_bid = 4", "f.toml:3:11:", "more coins")]
    [InlineData("phantom-ttt", "rows = 4", "f.toml:2:1:", "no key 'rows'")]
    [InlineData("goofspiel", "cards = 13", "f.toml:", "too large")]
    [InlineData("goofspiel", "cards = 13\nbids = open\nprizes = random", "f.toml:", "too large")]
    [InlineData("dark-hex", "", "f.toml:", "too large")]
    [InlineData("dark-hex", "rows = 11\ncolumns = 11", "f.toml:", "too large")]
    [InlineData("phantom-ttt", "", "f.toml:", "too large")]
    [InlineData("oshi-zumo", "", "f.toml:", "too large")]
    [InlineData("oshi-zumo", "coins = 2", "f.toml:", "too large")]
    [InlineData("liars-dice", "dice = 20\nfaces = 100", "f.toml:", "too large")]
    [InlineData("liars-dice", "dice = 5", "f.toml:", "too large")]
    [InlineData("leduc", "players = 8", "f.toml:", "too large")]
    [InlineData("battleship", "width = 10\nheight = 10\nships = [5, 4, 3]\nshots = 20", "f.toml:", "too large")]
    public void A_faulty_or_enormous_family_is_refused(string family, string keys, string place, string cause)
    {
        string message = Solves.Refusal(() => new Solver(Read(family, keys)));
        Assert.StartsWith(place, message);
        Assert.Contains(cause, message);
    }

    // Stored checkpoints hold these.
    [Theory]
    [InlineData("kuhn", "players = 3", "142f26c1a347087f3e945d507ad410d4")]
    [InlineData("leduc", "", "5ba953edfbed10a049d788d4e6975371")]
    [InlineData("liars-dice", "faces = 2\ndice = 2", "e4ed99f72107e52c2aea14a637b236d9")]
    [InlineData("goofspiel", "", "cb32e7692860dfaf9ca72efa39651217")]
    [InlineData("battleship", "", "b8ee207afad685324e8b838117f0ef09")]
    public void A_family_keeps_its_fingerprint(string family, string keys, string fingerprint) =>
        Assert.Equal(fingerprint, Read(family, keys).Fingerprint);

    private static Game Read(string family, string keys) => GameFile.Parse($"game = \"{family}\"\n{keys}", "f.toml");
}
