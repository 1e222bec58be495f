"""Our section of Jupyter's configuration."""

from traitlets import Unicode
from traitlets.config import Configurable

from ..adobe.settings import PREFIX


class SparkMigrateAdobe(Configurable):
    """Each option stands for, and overrides, the environment variable of its name."""

    org_id = Unicode(help="The organisation's id, ending in @AdobeOrg.", config=True)
    client_id = Unicode(help="The OAuth server-to-server credential's id.", config=True)
    client_secret = Unicode(help="That credential's secret.", config=True)
    client_secret_file = Unicode(help="A file that holds the secret.", config=True)
    scopes = Unicode(help="That credential's scopes, separated by commas.", config=True)
    sandbox = Unicode(help="The sandbox to use when none is named.", config=True)
    api_url = Unicode(help="The root of Experience Platform's APIs.", config=True)
    token_url = Unicode(help="Where tokens are issued.", config=True)

    def environment(self) -> dict[str, str]:
        values = self.trait_values(config=True)
        return {PREFIX + name.upper(): value for name, value in values.items() if value}
