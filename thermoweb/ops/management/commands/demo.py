from thermoweb.courses.demo import load_demo
from thermoweb.ops.management.commands import serve


class Command(serve.Command):
    help = "Load the demo course, print its logins, and serve it until Ctrl-C."

    def prepare(self) -> list[str]:
        print("Preparing the demo course...", flush=True)
        return [
            f"  {login.role:<9} login: {login.username}  password: {login.password}"
            for login in load_demo()
        ]
