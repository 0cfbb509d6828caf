from django import forms


class ReviewForm(forms.Form):
    decision = forms.ChoiceField(choices=[("confirm", "confirm"), ("retire", "retire")])
    version = forms.IntegerField()
