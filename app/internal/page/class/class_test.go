package class

import (
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

func revealed(t *testing.T) classroom.Challenge {
	t.Helper()
	deck, err := challenge.Draft{Kind: challenge.Decrypt}.Deck("a seed")
	if err != nil {
		t.Fatal(err)
	}
	return classroom.Challenge{Number: 1, State: classroom.Revealed, Cost: challenge.Cost, Variant: deck.Variant(0)}
}

func TestKeysStepThroughASolutionAndThenLeaveIt(t *testing.T) {
	room := &classroom.Room{Challenges: []classroom.Challenge{revealed(t)}}
	first := scene{topic: challengeTopic}
	last := scene{topic: challengeTopic, step: len(room.Challenges[0].Solution()) - 1}
	if got := first.turned(room, "PageDown"); got != (scene{topic: challengeTopic, step: 1}) {
		t.Errorf("after the first step comes %+v", got)
	}
	if first.turned(room, "PageUp").topic != codeTopic || last.turned(room, "ArrowRight").topic != wireTopic {
		t.Error("the keys do not leave the solution at its ends")
	}
	room.Challenges[0].Answers = nil
	if got := first.turned(room, "PageDown"); got.topic != wireTopic {
		t.Errorf("without answers comes %+v", got)
	}
}

func TestARevealTellsRightStepsFromWrong(t *testing.T) {
	c := revealed(t)
	for _, test := range []struct{ tried, want string }{
		{c.Answers[1], "but no points"}, {"0", "✗ wrong"}, {"", "Not answered"},
	} {
		c.Tried = []string{"0", test.tried, ""}
		c.Verdicts = c.Mark(c.Tried).Verdicts
		var got strings.Builder
		if err := renderRightAnswer(c, 1).Render(&got); err != nil || !strings.Contains(got.String(), test.want) {
			t.Errorf("%q: %s, %v", test.tried, &got, err)
		}
	}
}

func TestAStudentIsToldTheLimitAndTheClose(t *testing.T) {
	c := revealed(t)
	for state, want := range map[classroom.State]string{
		classroom.Accepting: "5 wrong tries end", classroom.Closed: "Closed.", classroom.Revealed: "Closed.",
	} {
		c.State = state
		if _, got := standing(c, classroom.Result{}, false); !strings.Contains(got, want) {
			t.Errorf("in state %d: %s", state, got)
		}
	}
}
