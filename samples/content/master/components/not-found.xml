<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Not found</Title>
  <Content>
    <Story xmlns="urn:fernhill">
      <headline>This cup is empty</headline>
      <body>
        <p>There is no page here. Try <a xlink:href="../teas/index.xml">our teas</a>.</p>
      </body>
    </Story>
  </Content>
</Component>
