using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>Asking again from a node.</summary>
public sealed class DashboardLockTests(Chromium chromium) : DashboardTestBase(chromium)
{
    /// <summary>
    /// With half the pot to bet, oop bets its aces and a third of its queens, and ip calls two times in three. The aces
    /// win 133⅓ and the queens 0. Aces that check win 100, which costs 16⅔ a hand. Against the bluffs that are left, ip
    /// then always calls, and wins 50 from each in place of nothing: 8⅓ a hand.
    /// </summary>
    [Fact]
    public async Task A_leak_is_priced_as_theory_says_and_solved_with_its_lock()
    {
        Folder.Write("bluff.toml", Samples.GameText("river_bluff.toml"));
        StartWorker("--target", "0.0005%");
        await Worker.Until("bluff.toml", "done");
        Tab tab = await Open("job=bluff.toml");
        await tab.Click("#edit");
        await tab.WaitFor(".lock-editor");
        await tab.ClickKey("AA");
        await tab.WaitForText("#edited-hands", "AA");
        await tab.ClickKey("always x");
        await tab.WaitFor("[aria-label='AA: All-in 50 0.0%, Check 100.0%, locked']");

        await tab.Page.ReloadAsync();
        await tab.WaitForText(".edits", "AA: Check 100%");
        await tab.Click("#price");
        await tab.WaitForText("[data-key=cost]", "costs OOP 16.7");
        await tab.WaitForText("[data-key=gain]", "IP wins a further 8.3");
        await tab.WaitForText("#price-notes", "Even without the edits, a best response by IP wins");
        await tab.CheckLayouts("edit");

        // Each player's leak is priced against the other's solved play. If ip always folds, oop wins 100 with the two
        // thirds of its queens that gave up: 33⅓ a hand.
        await tab.GoTo("job=bluff.toml&edit=on&line=a50");
        await tab.ClickKey("always f");
        await tab.Click("#price");
        await tab.WaitForText("[data-key=gain]", "OOP wins a further 33.3");
        await tab.WaitForText("[data-key=cost]", "costs OOP 16.7");
        await tab.Click("[aria-label='Undo the edit of All hands']");
        await tab.GoTo("job=bluff.toml&edit=on");
        await tab.WaitForLine("");

        // The queens are held to their bluffs, so ip always calls.
        await tab.Click("#solve-locked");
        await Worker.Until("bluff-locked.toml", "done");
        await tab.WaitForText(".note.locked", "12 of the 12");
        Assert.Equal(50 - (25 / 3.0), await ValueOf("bluff-locked.toml"), tolerance: 0.05);

        // A later edit holds over an earlier one and over the spot's own locks, and the price goes with an edit.
        await tab.Click("#edit");
        await tab.ClickKey("class overpair");
        await tab.WaitForText("#edited-hands", "Overpair");
        await tab.Fill("[name='percent a50']", "100");
        await tab.Press("Enter");
        await tab.WaitForText(".edits", "Overpair: All-in 50 100%");
        await tab.Click("#price");
        await tab.WaitForText("[data-key=cost]", "costs OOP -8.3");
        await tab.ClickKey("QQ");
        await tab.WaitUntil("document.querySelector('#edited-hands').textContent === 'QQ×'");
        await tab.ClickKey("always x");
        await tab.WaitForNo(".price");
        await tab.WaitFor("[aria-label='QQ: All-in 50 0.0%, Check 100.0%, locked']");

        // Queens that are free give up their bluffs once the aces check.
        await tab.GoTo("job=bluff.toml&edit=on");
        await tab.WaitForText(".edits", "AA: Check 100%");
        await tab.Click("[name=holds-others]");
        await tab.Click("#solve-locked");
        await Worker.Until("bluff-locked-2.toml", "done");
        Assert.Equal(50, await ValueOf("bluff-locked-2.toml"), tolerance: 0.05);

        // A job's edits go with it, and are not laid over the next job of its name.
        await tab.GoTo("job=bluff.toml&view=jobs");
        await tab.WaitForText("#name", "bluff.toml");
        tab.Page.Dialog += async (_, opened) => await opened.Dialog.Accept();
        await tab.Click("#delete");
        await tab.WaitForNo("[data-job='bluff.toml']");
        await Worker.Send(HttpMethod.Post, "/api/jobs?name=bluff.toml", Samples.GameText("river_bluff.toml"));
        await tab.GoTo("job=bluff.toml&edit=on");
        await tab.WaitFor(".lock-editor");
        Assert.Empty(await tab.Texts(".edits"));
    }

    [Fact]
    public async Task A_later_street_is_solved_with_other_sizes()
    {
        Folder.Write("turn.toml", Samples.GameText("turn_raked.toml"));
        StartWorker("--iterations", "20");
        await Worker.Until("turn.toml", "done");
        Tab tab = await Open("job=turn.toml&line=x+x+2c+x");
        await tab.WaitForLine("x x 2c x");
        await tab.Click("#solve-from-here");
        await tab.ClickKey("river.bet 150%");
        await tab.WaitFor(".tree [data-word='b18.75']");
        await tab.Click("#start");
        await Worker.Until("Jh8h3s6d2c.toml", "done");

        JsonNode before = await NodeOf("turn.toml", "x x 2c");
        JsonNode after = await NodeOf("Jh8h3s6d2c.toml", "");
        Assert.Equal(["x", "b9.38", "b18.75"], after["actions"].AsArray().Select(action => (string)action));
        Assert.Equal((double)before["equity"], (double)after["equity"], tolerance: 1e-6);
        Assert.Contains("rake = \"5%\"", File.ReadAllText(Folder["Jh8h3s6d2c.toml"]));
    }

    private async Task<double> ValueOf(string id) =>
        (double)(await Worker.Get($"/api/jobs/{id}/exploitability"))["values"][0];
}
