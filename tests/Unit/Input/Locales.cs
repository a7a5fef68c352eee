using System.Globalization;

namespace WpMec.Unit.Input;

internal static class Locales
{
    /// <summary>Runs a check where commas are decimal, and where the lower case of I is not i.</summary>
    public static void InEach(Action check)
    {
        CultureInfo original = CultureInfo.CurrentCulture;
        try
        {
            foreach (string name in new[] { "en-US", "de-DE", "tr-TR" })
            {
                CultureInfo.CurrentCulture = new(name);
                Assert.Equal(name == "en-US" ? "0.5" : "0,5", 0.5.ToString(CultureInfo.CurrentCulture));
                check();
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }
}
