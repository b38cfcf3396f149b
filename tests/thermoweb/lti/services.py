"""Storage for ``lti1p3platform``'s grade and roster services, as Moodle and Canvas behave."""

from datetime import datetime

from lti1p3platform.exceptions import LineItemNotFoundException, LtiServiceException
from lti1p3platform.membership import Context
from lti1p3platform.response import generate_next_link
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService, NamesRoleProvisioningService

CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"
SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/"


class Grades(AssignmentsGradesService):
    create_lineitem = update_lineitem = delete_lineitem = find_lineitem = get_results = None

    def __init__(self, request, lms):
        super().__init__(request, lms.configuration(), f"{lms.url}/lineitems")
        self.lms = lms

    @property
    def allowed_scopes(self):
        return [SCOPE + ("score" if self.request.method == "POST" else "lineitem.readonly")]

    def serve(self):
        request, moodle = self.request, self.lms.kind == "moodle"
        if request.path == "/lineitems":
            answer = self.handle_resp(self.handle_get_lineitems)
            return answer.code, answer.result and answer.result["content"]
        ending = "/lineitem/scores" if moodle else "/scores"
        if not request.path.endswith(ending) or (moodle and request.get_data != {"type_id": "1"}):
            return 404, ""
        if request.headers["Content-Type"] != "application/vnd.ims.lis.v1.score+json":
            return 400, ""
        answer = self.handle_resp(self.handle_update_score, line_item_id=request.path.split("/")[2])
        return answer.code, "" if moodle else {"message": answer.message}

    def find_lineitems(self, **_):
        return {"content": list(self.lms.columns.values()), "has_next": False}

    def update_score(self, line_item_id, score):
        lms, key = self.lms, (line_item_id, score["userId"])
        if line_item_id not in lms.columns:
            raise LineItemNotFoundException
        user, written_at = lms.users.get(key[1]), lms.grades.get(key, (None, 0))[1]
        student = user and user.role == "Learner" and not user.suspended
        stamp = datetime.fromisoformat(score["timestamp"]).timestamp()
        if lms.kind == "canvas":
            self._check_as_canvas(score, student, stamp < written_at)
        elif not student:
            raise LtiServiceException("Incorrect score received", 400)
        elif int(stamp) <= int(written_at):
            return UpdateScoreStatus.OLD_TIMESTAMP
        points = None
        if score["gradingProgress"] == "FullyGraded" and "scoreGiven" in score:
            share = score["scoreGiven"] / score["scoreMaximum"]
            points = round(share * lms.columns[line_item_id]["scoreMaximum"], 5)
        lms.grades[key] = points, lms.now() + lms.clock_ahead
        lms.writes.append((key[1], points))
        return UpdateScoreStatus.SUCCESS

    def _check_as_canvas(self, score, student, stale):
        if not student:
            raise LtiServiceException("User not found in course or is not a student", 422)
        if not self.lms.published:
            raise LtiServiceException("This assignment is still unpublished", 422)
        if stale:
            raise LtiServiceException("Provided timestamp before last updated timestamp", 400)
        if "scoreGiven" in score and "scoreMaximum" not in score:
            raise LtiServiceException("ScoreMaximum not supplied when ScoreGiven present", 422)
        self.lms.attempts += score.get(CANVAS_SUBMISSION, {}).get("new_submission", True)


class Roster(NamesRoleProvisioningService):
    """Moodle pages only when given a limit. Canvas always does, by fifty."""

    def __init__(self, request, lms):
        super().__init__(request, lms.configuration(), f"{lms.url}/members")
        self.lms = lms
        asked = request.get_data
        limit = int(asked.get("limit", 0))
        limit = min(limit or 50, 50) if lms.kind == "canvas" else limit
        request.get_data = {"page": int(asked.get("page", 1))} | ({"limit": limit} if limit else {})

    def serve(self):
        answer = self.handle_resp(self.handle_get_members)
        following = answer.result and answer.result.pop("next", None)
        links = [("Link", generate_next_link(following))] if following else []
        return answer.code, answer.result, *links

    def get_context_by_id(self):
        return Context(id=self.lms.context, label="", title="")

    def get_member_data_page(self, page=1, limit=None, **_):
        rows = [self._row(user) for user in self.lms.users.values() if not user.suspended]
        limit = limit or len(rows)
        return {"content": rows[(page - 1) * limit :][:limit], "has_next": page * limit < len(rows)}

    def _row(self, user):
        role = user.roster_role or user.role
        if self.lms.kind == "canvas":
            role = f"http://purl.imsglobal.org/vocab/lis/v2/membership#{role}"
        row = {"user_id": user.sub, "roles": [role], "lis_person_sourcedid": user.id_number}
        return row | self.lms.about(user)
